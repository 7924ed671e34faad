from collections.abc import Iterator
from dataclasses import dataclass

from optimizer.limits import Limits
from optimizer.line import Line
from optimizer.rules.base import Rule
from optimizer.times import format_duration
from optimizer.trips import Activity, Trip


@dataclass(frozen=True)
class CreditWindow(Rule):
    least: int
    most: int

    def faults(self, line: Line) -> Iterator[str]:
        if line.credit < self.least:
            yield f"credit {format_duration(line.credit)} is under the minimum of {format_duration(self.least)}"
        if line.credit > self.most:
            yield f"credit {format_duration(line.credit)} is over the maximum of {format_duration(self.most)}"

    def tighten(self, limits: Limits) -> None:
        limits.min_credit = max(limits.min_credit, self.least)
        limits.max_credit = min(limits.max_credit, self.most)


@dataclass(frozen=True)
class MinimumRest(Rule):
    minutes: int

    def faults(self, line: Line) -> Iterator[str]:
        for position, trip in enumerate(line.trips):
            for other in line.trips[:position]:
                yield from self._clash(trip, other, other.key, self.minutes)
            for activity in line.activities:
                yield from self._clash(trip, activity, activity.kind, self.minutes if activity.is_work else 0)

    def _clash(self, trip: Trip, other: Trip | Activity, name: str, rest: int) -> Iterator[str]:
        gap = max(trip.start - other.end, other.start - trip.end)
        if gap < 0:
            yield f"{trip.key} overlaps {name}"
        elif gap < rest:
            yield f"{trip.key} leaves under {format_duration(rest)} of rest next to {name}"

    def tighten(self, limits: Limits) -> None:
        limits.min_rest = max(limits.min_rest, self.minutes)


@dataclass(frozen=True)
class MaximumDaysOn(Rule):
    days: int

    def faults(self, line: Line) -> Iterator[str]:
        if line.most_days_on > self.days:
            yield f"{line.most_days_on} days on in a row are over the maximum of {self.days}"

    def tighten(self, limits: Limits) -> None:
        limits.max_days_on = min(limits.max_days_on, self.days)


@dataclass(frozen=True)
class MinimumDaysOff(Rule):
    days: int

    def faults(self, line: Line) -> Iterator[str]:
        if len(line.days_off) < self.days:
            yield f"{len(line.days_off)} days off are under the minimum of {self.days}"

    def tighten(self, limits: Limits) -> None:
        limits.min_days_off = max(limits.min_days_off, self.days)
