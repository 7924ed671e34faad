// Searches again as the tests change, and keeps the reader's place in the results.

const byId = (id) => document.getElementById(id);
const form = byId("search");
let pressed;

form.addEventListener("input", ({ target }) => {
  if (target.closest("#tests") || target.id === "only") form.dispatchEvent(new Event("search:changed"));
});

form.addEventListener("htmx:configRequest", ({ detail }) => {
  pressed = detail.triggeringEvent?.submitter;
  // htmx would send the button that last had the focus, and so add a wish, with a search that was only typed.
  for (const name of ["prefer", "avoid", "page"]) detail.formData.delete(name);
  if (pressed?.name) detail.formData.set(pressed.name, pressed.value);
  else detail.formData.delete("at");
});

form.addEventListener("htmx:afterSettle", () => {
  if (pressed?.name === "page" || pressed?.id === "show") {
    byId("results").scrollIntoView();
    byId("results-heading").focus({ preventScroll: true });
  }
});
