"""Dates, days and comparisons as NAVBLUE writes them."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any, NamedTuple

from bidding.formats.navblue.statement import UnsupportedError
from optimizer import InputError
from optimizer.preferences.values import CLOCK, MAX_LIST_ITEMS, MOMENT, WEEKDAY, Bounds, Kind
from optimizer.times import HOUR, WEEKDAYS

ISO_DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
TIME = "[0-9]{1,2}:[0-9]{2}(?: ?[ap]m)?"
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name: number for number, month in enumerate(_MONTHS.split(), start=1) for name in (month, month[:3])
} | {"sept": 9}
_MONTH, _DAY, _YEAR = rf"(?P<month>{'|'.join(_MONTH_NUMBERS)})\.?", "(?P<day>[0-9]{1,2})", "(?P<year>[0-9]{4})"
_WRITTEN_DATES = [
    re.compile(rf"\b{form}\b", re.IGNORECASE | re.ASCII)
    for form in (rf"{_MONTH} ?{_DAY}(?: ?, ?| ){_YEAR}", rf"(?<!:){_DAY}[ -]{_MONTH}[ -]{_YEAR}")
]
_MOST_QUOTED = 60


def whole(pattern: str, text: str) -> re.Match[str] | None:
    return re.fullmatch(pattern, text, re.IGNORECASE | re.ASCII)


def split(pattern: str, text: str) -> list[str]:
    return [part.strip() for part in re.split(pattern, text, flags=re.IGNORECASE | re.ASCII)]


def take(pattern: str, text: str) -> tuple[re.Match[str] | None, str]:
    """The first place where the pattern stands as whole words, and the text without it."""
    found = re.search(rf"(?<!\w)(?:{pattern})(?!\w)", text, re.IGNORECASE | re.ASCII)
    return found, f"{text[: found.start()].strip()} {text[found.end() :].strip()}".strip() if found else text


def expected(what: str, text: str) -> InputError:
    found = repr(text[:_MOST_QUOTED] + "..." * (len(text) > _MOST_QUOTED)) if text else "nothing"
    return InputError(f"expected {what}, but found {found}")


def with_iso_dates(text: str) -> str:
    """Takes the commas out of dates, so that lists can be split."""
    for form in _WRITTEN_DATES:
        text = form.sub(lambda it: f"{it['year']}-{_MONTH_NUMBERS[it['month'].lower()]:02}-{int(it['day']):02}", text)
    return text


def read_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise InputError(f"there is no such date as {text}") from None


class Days(NamedTuple):
    """Each item of a list, in the order written, as ("dates" or "weekdays", the JSON of its days)."""

    items: list[tuple[str, list[str]]]

    def to_json(self) -> dict[str, list[str]]:
        written: dict[str, list[str]] = {}
        for key, days in self.items:
            written.setdefault(key, []).extend(days)
        return written


def read_days(text: str) -> Days:
    items, seen, named = [], set[str](), 0
    for item in split("[,;]", text):
        key, days = _read_days_item(item)
        if new := [day for day in days if day not in seen]:
            items.append((key, new))
            seen.update(new)
        named += len(days)
        if named > MAX_LIST_ITEMS:
            raise UnsupportedError(f"it names more than the limit of {MAX_LIST_ITEMS:,} days")
    return Days(items)


def _read_days_item(text: str) -> tuple[str, list[str]]:
    span = "(?:between )?({0})(?:(?: ?- ?| through | and | to )({0}))?"
    if found := whole(span.format(ISO_DATE), text):
        if " and " in text.lower() and not text.lower().startswith("between"):
            raise expected("a comma or Between with these dates", text)
        first, last = read_date(found[1]), read_date(found[2] or found[1])
        if last < first:
            raise InputError(f"the dates run backwards, from {first} to {last}")
        days = range(first.toordinal(), last.toordinal() + 1)[: MAX_LIST_ITEMS + 1]
        return "dates", [date.fromordinal(day).isoformat() for day in days]
    if whole("weekends?", text):
        return "weekdays", ["sat", "sun"]
    day = "(mon|tue|wed|thu|fri|sat|sun)(?:|s|r|rs|(?:|s|nes|rs|ur)days?)"
    if found := whole(f"{day}(?:(?: ?- ?| through | to ){day})?", text):
        start, end = WEEKDAY.read(found[1]), WEEKDAY.read(found[2] or found[1])
        return "weekdays", [WEEKDAYS[(start + step) % 7] for step in range((end - start) % 7 + 1)]
    raise expected("a date like Mar 7, 2026 or a day of the week", text)


def read_clock(text: str) -> int:
    if found := whole("(0?[1-9]|1[0-2]):([0-5][0-9]) ?([ap])m", text):
        return (int(found[1]) % 12 + 12 * (found[3].lower() == "p")) * HOUR + int(found[2])
    if not whole(TIME, text):
        raise expected("a time like 06:30", text)
    return int(CLOCK.read(text))


def read_moment(text: str) -> int:
    found = whole(f"({ISO_DATE}),? (?:at )?({TIME})", text)
    if not found:
        raise expected("a date and time like Mar 7, 2026 06:30", text)
    return int(MOMENT.read(f"{read_date(found[1])}T00:00")) + read_clock(found[2])


def read_duration(text: str) -> int:
    found = whole("([0-9]{1,3}):([0-5][0-9])(?: ?hours?)?", text)
    if not found:
        raise expected("hours and minutes like 005:45", text)
    return int(found[1]) * HOUR + int(found[2])


def count_of(unit: str) -> Callable[[str], int]:
    def read(text: str) -> int:
        found = whole(f"([0-9]{{1,3}})(?: ?{unit}s?)?", text)
        if not found:
            raise expected(f"a number of {unit}s", text)
        return int(found[1])

    return read


def read_comparison(text: str, read: Callable[[str], int], kind: Kind) -> Any:
    """Every value is a whole number of something, so a strict end is the next value, included."""
    if text.lower().startswith("between ") and len(ends := split(" and ", text[len("between ") :])) == 2:
        bounds = Bounds(*map(read, ends))
    elif found := whole("(<=|>=|[<>=≤≥]) ?(.+)", text):
        value, sign = read(found[2]), found[1].replace("≤", "<=").replace("≥", ">=")
        bounds = {
            "<": Bounds(max=value - 1),
            "<=": Bounds(max=value),
            "=": Bounds(value, value),
            ">=": Bounds(min=value),
            ">": Bounds(min=value + 1),
        }[sign]
    else:
        raise expected("<, >, = or Between", text)
    if bounds.wraps and kind.item is not CLOCK:
        raise expected("the lower value first", text)
    try:
        return kind.read(kind.write(bounds))
    except (ValueError, OverflowError):
        raise UnsupportedError(f"no trip can be {text}") from None
