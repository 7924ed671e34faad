"""Lays a line out as a month: weeks of days, with trips, activities and days on call as bars across them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from optimizer import Activity, Line, Period, Trip
from optimizer.line import runs

WEEK = 7


class OnCall(NamedTuple):
    """A run of days on call, by day number."""

    days: range
    call_type: str
    kind: str = "on-call"


@dataclass(frozen=True, kw_only=True)
class Marks:
    """What the calendar says beyond the line itself."""

    #: Asked off by any wish.
    wished: Collection[date] = ()
    #: Asked off in the way that a tap can take back.
    tapped: Collection[date] = ()
    needed: Collection[date] = ()
    new_trips: Collection[str] = ()
    chances: Mapping[date, str] = field(default_factory=dict)
    #: False before the first roster, when an empty day is not yet a day off.
    known: bool = True


@dataclass(frozen=True, kw_only=True)
class Day:
    date: date
    #: The name of its month, where that is not plain from the days before.
    month: str
    in_period: bool
    off: bool
    on: bool
    doing: str
    asked_off: bool
    tapped: bool
    needed: bool
    chance: str

    # Formatted here: the template's date filter would take a good part of the time that an edit may.
    @property
    def iso(self) -> str:
        return self.date.isoformat()

    @property
    def name(self) -> str:
        return f"{self.date:%A} {self.date.day} {self.date:%B}"


@dataclass(frozen=True)
class Bar:
    """The part of an item that lies in one week. `column` counts from 1 on Monday."""

    item: Trip | Activity | OnCall
    column: int
    span: int
    begins_here: bool
    ends_here: bool
    new: bool


@dataclass(frozen=True)
class Week:
    days: list[Day]
    bars: list[Bar]


def runs_on_call(line: Line) -> list[OnCall]:
    return [OnCall(run, line.call_type) for run in runs(line.on_call)]


def month(line: Line, marks: Marks) -> list[Week]:
    """Runs on past the period's end for as long as a trip does."""
    period = line.period
    items: list[Trip | Activity | OnCall] = [*line.trips, *line.activities, *runs_on_call(line)]
    items.sort(key=lambda item: _days_of(period, item).start)
    doing = {number: _in_words(item) for item in items for number in _days_of(period, item)}
    last = max([period.length - 1, *(period.day_of(trip.last_date) for trip in line.trips)])

    def day(number: int) -> Day:
        when, in_period = period.date_of(number), 0 <= number < period.length
        return Day(
            date=when,
            month=f"{when:%b}" if when.day == 1 or number == 0 else "",
            in_period=in_period,
            off=marks.known and number in line.days_off,
            on=number in line.days_on,
            doing=doing.get(number, "off" if marks.known else "not awarded yet") if in_period else "outside the period",
            asked_off=in_period and (when in marks.wished or when in marks.tapped),
            tapped=when in marks.tapped,
            needed=when in marks.needed,
            chance=marks.chances.get(when, ""),
        )

    return [
        Week([day(n) for n in range(monday, monday + WEEK)], list(_bars(period, monday, items, marks.new_trips)))
        for monday in range(-period.first_day.weekday(), last + 1, WEEK)
    ]


def _days_of(period: Period, item: Trip | Activity | OnCall) -> range:
    return item.days if isinstance(item, OnCall) else period.days_touched(item.start, item.end)


def _in_words(item: Trip | Activity | OnCall) -> str:
    if isinstance(item, Trip):
        return f"trip {item.number}"
    return "on call" if isinstance(item, OnCall) else str(item.kind)


def _bars(period: Period, monday: int, items: list[Trip | Activity | OnCall], new: Collection[str]) -> Iterator[Bar]:
    for item in items:
        touched = _days_of(period, item)
        first, last = max(touched[0], monday), min(touched[-1], monday + WEEK - 1)
        if first <= last:
            yield Bar(
                item=item,
                column=first - monday + 1,
                span=last - first + 1,
                begins_here=first == touched[0],
                ends_here=last == touched[-1],
                new=isinstance(item, Trip) and item.key in new,
            )
