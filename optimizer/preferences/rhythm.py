"""Wishes about how work and time off alternate."""

from abc import ABC
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from optimizer.errors import InputError
from optimizer.line import Line, longest_run, runs
from optimizer.period import Period
from optimizer.preferences.base import Field, Preference, Verdict
from optimizer.preferences.days import counted, require_positive
from optimizer.preferences.goals import Goals, Restriction
from optimizer.preferences.values import COUNT, DATE, DURATION
from optimizer.rules.contract import MinimumRest

_DAYS = Field("days", "Days in a row", COUNT, required=True)


def _breaks_last(line: Line, days: int) -> bool:
    """A stretch off at either end of the period may go on outside it, so only those between work are judged."""
    between_work = (
        run for run in runs(line.days_off) if run.start - 1 in line.days_on and run.stop < line.period.length
    )
    return all(len(run) >= days for run in between_work)


@dataclass(frozen=True, kw_only=True)
class _RunOfDays(Preference, ABC):
    on_reserve = True

    days: int

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive("days", self.days)


@dataclass(frozen=True, kw_only=True)
class MaxDaysOn(_RunOfDays):
    type = "max_days_on"
    label = "Limit days on in a row"
    fields = (_DAYS,)

    def describe(self) -> str:
        return f"At most {counted(self.days, 'day')} on in a row"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(line.most_days_on <= self.days)

    def shape(self, goals: Goals) -> None:
        goals.want(self._worth(), [Restriction(max_days_on=self.days)])


@dataclass(frozen=True, kw_only=True)
class DaysOffBlock(_RunOfDays):
    type = "days_off_block"
    label = "A block of days off"
    fields = (_DAYS, Field("first", "Starting no earlier than", DATE), Field("last", "Ending no later than", DATE))

    first: date | None = None
    last: date | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.first and self.last and self.last < self.first:
            raise InputError(f"last: {self.last} is before {self.first}")

    def _allowed_days(self, period: Period) -> range:
        first, last = max(self.first or date.min, period.first_day), min(self.last or date.max, period.last_day)
        return range(period.day_of(first), period.day_of(last) + 1)

    def describe(self) -> str:
        ends = "".join(f" {word} {DATE.say(day)}" for word, day in (("from", self.first), ("until", self.last)) if day)
        return f"A block of {counted(self.days, 'day')} off in a row{', some time' if ends else ''}{ends}"

    def judge(self, line: Line) -> Verdict:
        longest = longest_run(line.days_off.intersection(self._allowed_days(line.period)))
        return self._whole_line_verdict(longest >= self.days, self.days)

    def shape(self, goals: Goals) -> None:
        allowed = self._allowed_days(goals.period)
        if len(allowed) == goals.period.length:
            goals.block_points.append((self.days, self._worth(self.days)))
        else:
            blocks = (allowed[start : start + self.days] for start in range(len(allowed) - self.days + 1))
            goals.want(self._worth(self.days), [Restriction(days_off=tuple(block)) for block in blocks])


@dataclass(frozen=True, kw_only=True)
class MinDaysOff(_RunOfDays):
    type = "min_days_off"
    label = "No short breaks"
    fields = (_DAYS,)

    def describe(self) -> str:
        return f"At least {counted(self.days, 'day')} off in a row between stretches of work"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(_breaks_last(line, self.days))

    def shape(self, goals: Goals) -> None:
        goals.want(self._worth(), [Restriction(min_break=self.days)])


@dataclass(frozen=True, kw_only=True)
class Pattern(Preference):
    type = "pattern"
    label = "A pattern of days on and off"
    on_reserve = True
    fields = (
        Field("min_days_on", "At least this many days on", COUNT, required=True),
        Field("max_days_on", "At most this many days on", COUNT, required=True),
        Field("days_off", "Then at least this many off", COUNT, required=True),
    )

    min_days_on: int
    max_days_on: int
    days_off: int

    def __post_init__(self) -> None:
        super().__post_init__()
        for field in self.fields:
            require_positive(field.name, getattr(self, field.name))
        if self.min_days_on > self.max_days_on:
            raise InputError(f"min_days_on: {self.min_days_on} is above the most, {self.max_days_on}")

    def describe(self) -> str:
        least = f"{self.min_days_on} to " if self.min_days_on < self.max_days_on else ""
        return f"Work {least}{counted(self.max_days_on, 'day')} in a row, then have at least {self.days_off} off"

    def judge(self, line: Line) -> Verdict:
        ending_inside = (run for run in runs(line.days_on) if 0 < run.stop < line.period.length)
        long_enough = all(len(run) >= self.min_days_on for run in ending_inside)
        return self._whole_line_verdict(
            long_enough and line.most_days_on <= self.max_days_on and _breaks_last(line, self.days_off)
        )

    def shape(self, goals: Goals) -> None:
        way = Restriction(min_days_on=self.min_days_on, max_days_on=self.max_days_on, min_break=self.days_off)
        goals.want(self._worth(), [way])


@dataclass(frozen=True, kw_only=True)
class NoSameDayTrips(Preference):
    type = "no_same_day_trips"
    label = "No two trips on one day"
    fields = ()

    def describe(self) -> str:
        return "Never report on the day that another trip ends"

    def judge(self, line: Line) -> Verdict:
        in_order = sorted(line.trips, key=lambda trip: trip.start)
        return self._whole_line_verdict(all(trip.last_date < later.report.date() for trip, later in pairwise(in_order)))

    def shape(self, goals: Goals) -> None:
        goals.want(self._worth(), [Restriction(no_same_day=True)])


@dataclass(frozen=True, kw_only=True)
class MinRest(Preference):
    type = "min_rest"
    label = "More rest at base"
    fields = (Field("rest", "At least", DURATION, required=True),)

    rest: int

    def describe(self) -> str:
        return f"At least {DURATION.say(self.rest)} of rest between a trip and other work"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(not any(MinimumRest(self.rest).faults(line)))

    def shape(self, goals: Goals) -> None:
        goals.want(self._worth(), [Restriction(min_rest=self.rest)])
