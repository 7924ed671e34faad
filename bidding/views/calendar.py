"""Lays a line out as a month: weeks of days, with trips and activities as bars across them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date

from optimizer import Activity, Bid, Line, Period, Trip
from optimizer.preferences.days import DaysOff

WEEK = 7


@dataclass(frozen=True)
class Day:
    date: date
    in_period: bool
    #: False on reserve, where no day is known to be off.
    off: bool
    asked_off: bool
    needed: bool


@dataclass(frozen=True)
class Bar:
    """The part of a trip or an activity that lies in one week. `column` counts from 1 on Monday."""

    item: Trip | Activity
    column: int
    span: int
    begins_here: bool
    ends_here: bool
    new: bool


@dataclass(frozen=True)
class Week:
    days: list[Day]
    bars: list[Bar]


def month(
    line: Line, bid: Bid, *, on_reserve: bool, needed: Collection[date] = (), new: Collection[str] = ()
) -> list[Week]:
    """Runs on past the period's end for as long as a trip does."""
    period = line.period
    asked = {day for wish in bid if isinstance(wish, DaysOff) for day in wish.days_in(period)}
    last = max([period.length - 1, *(period.day_of(trip.last_date) for trip in line.trips)])

    def day(number: int) -> Day:
        when = period.date_of(number)
        known = not on_reserve
        return Day(
            date=when,
            in_period=0 <= number < period.length,
            off=known and number in line.days_off,
            asked_off=known and number in asked,
            needed=when in needed,
        )

    items: list[Trip | Activity] = [*line.trips, *line.activities]
    items.sort(key=lambda item: item.start)
    return [
        Week([day(number) for number in range(monday, monday + WEEK)], list(_bars(period, monday, items, new)))
        for monday in range(-period.first_day.weekday(), last + 1, WEEK)
    ]


def _bars(period: Period, monday: int, items: list[Trip | Activity], new: Collection[str]) -> Iterator[Bar]:
    for item in items:
        touched = period.days_touched(item.start, item.end)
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
