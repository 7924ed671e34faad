// Pages work without this file. It makes their polling unobtrusive, and honest when it fails.

const byId = (id) => document.getElementById(id);
let restore = [];
let announced = byId("announcement")?.textContent;

document.addEventListener("htmx:beforeRequest", (event) => {
  if (document.hidden) event.preventDefault();
});

document.addEventListener("htmx:afterRequest", (event) => {
  byId("offline").hidden = Boolean(event.detail.successful);
});

// A redraw must not close what the reader opened, or lose their place in a chart.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (!event.detail.shouldSwap) return;
  restore = [...document.querySelectorAll("#live details[id], #live .scroller[id]")].map(
    ({ id, open, scrollLeft, scrollTop }) => [id, open === undefined ? { scrollLeft, scrollTop } : { open }],
  );
});

document.addEventListener("htmx:afterSwap", () => {
  for (const [id, state] of restore) Object.assign(byId(id) ?? {}, state);
});

// A screen reader repeats a live region whenever it is rewritten, even with the same words.
document.addEventListener("htmx:oobBeforeSwap", (event) => {
  const words = event.detail.fragment.textContent;
  event.detail.shouldSwap = words !== announced;
  announced = words;
});

document.addEventListener("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();

  const trip = event.target.closest("[data-trip]")?.dataset.trip;
  if (trip) byId(`trip-${trip}`).open = true;
});
