"""Wishes about days on and off."""

from dataclasses import dataclass
from datetime import date

from optimizer.errors import InputError
from optimizer.line import Line
from optimizer.period import Period
from optimizer.preferences.base import WHOLE_LINE_DAYS, Field, Preference, Verdict
from optimizer.preferences.goals import Condition, Goals
from optimizer.preferences.values import COUNT, DATE, FLAG, WEEKDAY, join_words, list_of


@dataclass(frozen=True, kw_only=True)
class DaysOff(Preference):
    type = "days_off"
    label = "Days off"
    fields = (
        Field("dates", "Dates", list_of(DATE)),
        Field("weekdays", "Weekdays", list_of(WEEKDAY)),
        Field("all_or_nothing", "Only worth having if I get them all", FLAG),
    )

    dates: tuple[date, ...] = ()
    weekdays: tuple[int, ...] = ()
    all_or_nothing: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.dates and not self.weekdays:
            raise InputError("name at least one date or weekday")

    def days_in(self, period: Period) -> list[int]:
        return [day for day, when in enumerate(period.dates) if when in self.dates or when.weekday() in self.weekdays]

    def describe(self) -> str:
        days = join_words([*map(WEEKDAY.say, self.weekdays), *map(DATE.say, self.dates)], "and")
        return f"Off on {days}{', all or nothing' if self.all_or_nothing else ''}"

    def judge(self, line: Line) -> Verdict:
        wished = self.days_in(line.period)
        off = len(line.days_off.intersection(wished))
        granted = off == len(wished)
        return Verdict(granted, self.weight * off if granted or not self.all_or_nothing else 0, off, len(wished))

    def shape(self, goals: Goals) -> None:
        days = self.days_in(goals.period)
        if self.required:
            goals.required_days_off.update(days)
        elif self.all_or_nothing and len(days) > 1:
            goals.conditions.append(Condition(self.weight * len(days), days_off=tuple(days)))
        else:
            goals.day_off_points[days] += self.weight


@dataclass(frozen=True, kw_only=True)
class _RunOfDays(Preference):
    fields = (Field("days", "Days in a row", COUNT, required=True),)

    days: int

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.days < 1:
            raise InputError("days: must be at least 1")

    @property
    def _days_in_words(self) -> str:
        return "1 day" if self.days == 1 else f"{self.days} days"


@dataclass(frozen=True, kw_only=True)
class MaxDaysOn(_RunOfDays):
    type = "max_days_on"
    label = "Limit days on in a row"

    def describe(self) -> str:
        return f"At most {self._days_in_words} on in a row"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(line.most_days_on <= self.days)

    def shape(self, goals: Goals) -> None:
        if self.required:
            goals.limits.max_days_on = min(goals.limits.max_days_on, self.days)
        else:
            goals.conditions.append(Condition(self.weight * WHOLE_LINE_DAYS, max_days_on=self.days))


@dataclass(frozen=True, kw_only=True)
class DaysOffBlock(_RunOfDays):
    type = "days_off_block"
    label = "A block of days off"

    def describe(self) -> str:
        return f"A block of {self._days_in_words} off in a row"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(line.most_days_off >= self.days, self.days)

    def shape(self, goals: Goals) -> None:
        if self.required:
            goals.limits.min_block_off = max(goals.limits.min_block_off, self.days)
        else:
            goals.block_points.append((self.days, self.weight * self.days))
