// Adds to the deadline, which the server gives in base time, the reader's own time and how long is left.

const MINUTE = 60_000;

function wallClock(moment, timeZone) {
  const format = { weekday: "short", day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", timeZone };
  const parts = new Intl.DateTimeFormat("en-US", { ...format, hourCycle: "h23" }).formatToParts(moment);
  const { weekday, day, month, hour, minute } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${weekday} ${day} ${month} ${hour}:${minute}`;
}

// Always rounded down: nobody should think that they have more time than they do.
function timeLeft(minutes) {
  if (minutes < 1) return "under a minute left";
  const [count, unit] =
    minutes >= 2880 ? [minutes / 1440, "day"] : minutes >= 120 ? [minutes / 60, "hour"] : [minutes, "minute"];
  return `${Math.floor(count)} ${unit}${count < 2 ? "" : "s"} left`;
}

function showDeadline() {
  const time = document.querySelector("#deadline time");
  if (!time) return;
  const moment = new Date(time.dateTime);
  const own = wallClock(moment);
  const minutes = (moment - Date.now()) / MINUTE;
  document.getElementById("own-time").textContent =
    own === wallClock(moment, time.dataset.zone) ? "Your time is the same" : `${own} your time`;
  document.getElementById("time-left").textContent = minutes > 0 ? timeLeft(minutes) : "";
}

showDeadline();
setInterval(showDeadline, MINUTE / 4);
document.addEventListener("htmx:afterSwap", showDeadline);
