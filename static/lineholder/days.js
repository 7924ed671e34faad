// Asking for days off on the calendar: a tap, a drag, or the arrow keys. Without this file, each day is a plain button.

import { holdStill, save, unsaved } from "./draft.js";

const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const SCROLL_ENDS_AFTER = 100;
const allDays = () => [...document.querySelectorAll("button.day")];
const isAsked = (button) => button.getAttribute("aria-pressed") === "true";
/** The first and the latest date of the drag under way. Dates, because a redraw replaces the buttons. */
let drag = null;
let tabStop;
let tapCounted = false;
let scrolledByFinger = false;
let scrolledAt = -Infinity;

function dragged() {
  const [first, last] = [drag.from, drag.to].sort();
  return allDays().filter(({ value }) => first <= value && value <= last);
}

function ask(buttons, off) {
  const form = document.getElementById("days");
  const choices = Object.fromEntries([...form.querySelectorAll("select")].map(({ name, value }) => [name, value]));
  save(form.action, { ...choices, [off ? "ask" : "give_back"]: buttons.map(({ value }) => value) });
  paint();
}

/** Shows at once what has been asked for, whether or not the server has answered. */
function paint() {
  const days = allDays();
  const chosen = drag && drag.from !== drag.to ? dragged() : [];
  const stop = days.find(({ value }) => value === tabStop) ?? days[0];
  for (const button of days) {
    const edit = unsaved().findLast(({ values }) => (values.ask ?? values.give_back)?.includes(button.value));
    button.setAttribute("aria-pressed", edit ? "ask" in edit.values : button.name === "give_back");
    button.classList.toggle("dragged", chosen.includes(button));
    button.tabIndex = button === stop ? 0 : -1;
  }
}

function startDrag(button) {
  drag = { from: button.value, to: button.value, off: !isAsked(button) };
  holdStill(true);
}

function endDrag({ keep }) {
  if (!drag) return;
  if (keep && drag.from !== drag.to) ask(dragged(), drag.off);
  drag = null;
  holdStill(false);
  paint();
}

const onDay = (name, handle) =>
  document.addEventListener(name, (event) => {
    const button = event.target.closest?.("button.day");
    if (button) handle(button, event);
  });

// A tap counts when the pointer lifts, because no click follows if a redraw replaced the button under it meanwhile.
// Clicks are left for keys and screen readers, and for a touch that may only have been meant to stop the scrolling.
onDay("click", (button, event) => {
  event.preventDefault();
  if (event.detail === 0 || !tapCounted) ask([button], !isAsked(button));
  tapCounted = false;
});

onDay("pointerdown", (button, event) => {
  if (!event.isPrimary || event.button !== 0) return;
  tapCounted = false;
  startDrag(button);
  drag.mayBeTap = !scrolledByFinger || event.timeStamp - scrolledAt > SCROLL_ENDS_AFTER;
  scrolledByFinger = false;
});

addEventListener("scroll", (event) => (scrolledAt = event.timeStamp));

// A finger's events stay with the day that it first touched, so the day under it is looked up.
const dayUnder = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest("button.day");

document.addEventListener("pointermove", (event) => {
  if (!drag || !event.buttons) return;
  drag.to = dayUnder(event)?.value ?? drag.to;
  paint();
});

document.addEventListener("pointerup", (event) => {
  if (drag?.mayBeTap && drag.from === drag.to && dayUnder(event)?.value === drag.from) {
    tapCounted = true;
    ask(dragged(), drag.off);
  }
  endDrag({ keep: true });
});

document.addEventListener("pointercancel", () => {
  scrolledByFinger = true;
  endDrag({ keep: false });
});

addEventListener("blur", () => endDrag({ keep: false }));

onDay("focusin", (button) => {
  tabStop = button.value;
  paint();
});

onDay("keydown", (button, event) => {
  if (event.key === "Escape") endDrag({ keep: false });
  if (!(event.key in STEPS) || event.altKey || event.metaKey) return;
  event.preventDefault();
  const days = allDays();
  const next = days[days.indexOf(button) + STEPS[event.key]];
  if (!next) return;
  if (event.shiftKey && !drag) startDrag(button);
  if (drag) drag.to = next.value;
  next.focus();
});

document.addEventListener("keyup", (event) => event.key === "Shift" && endDrag({ keep: true }));
document.addEventListener("htmx:afterSwap", paint);
document.addEventListener("draft:settled", paint);
paint();
