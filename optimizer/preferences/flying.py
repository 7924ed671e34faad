"""Wishes about which trips to fly, and how much."""

from dataclasses import dataclass

from optimizer.errors import InputError
from optimizer.limits import UNLIMITED
from optimizer.line import Line
from optimizer.preferences.base import WHOLE_LINE_DAYS, Field, Preference, Verdict
from optimizer.preferences.criteria import WHERE, Where
from optimizer.preferences.goals import Goals
from optimizer.preferences.values import DURATION, Bounds, range_of
from optimizer.trips import Trip


@dataclass(frozen=True, kw_only=True)
class _TripWish(Preference):
    fields = (Field("where", "Trips", WHERE, required=True),)

    where: Where

    @property
    def needs_legs(self) -> bool:
        return self.where.needs_legs

    def _matching(self, line: Line) -> list[Trip]:
        return [trip for trip in line.trips if self.where.matches(trip)]


@dataclass(frozen=True, kw_only=True)
class PreferTrips(_TripWish):
    type = "prefer_trips"
    label = "Prefer trips"

    def describe(self) -> str:
        return f"{'Only' if self.required else 'Prefer'} {WHERE.say(self.where)}"

    def judge(self, line: Line) -> Verdict:
        matching = self._matching(line)
        points = self.weight * sum(trip.days for trip in matching)
        return Verdict(len(matching) == len(line.trips), points, len(matching), len(line.trips))

    def shape(self, goals: Goals) -> None:
        matching = goals.index.matching(self.where)
        if self.required:
            goals.allowed &= matching
        else:
            goals.trip_points[matching] += self.weight * goals.index.days[matching]


@dataclass(frozen=True, kw_only=True)
class AvoidTrips(_TripWish):
    type = "avoid_trips"
    label = "Avoid trips"

    def describe(self) -> str:
        return f"Avoid {WHERE.say(self.where)}"

    def judge(self, line: Line) -> Verdict:
        matching = self._matching(line)
        points = -self.weight * sum(trip.days for trip in matching)
        return Verdict(not matching, points, len(line.trips) - len(matching), len(line.trips))

    def shape(self, goals: Goals) -> None:
        matching = goals.index.matching(self.where)
        if self.required:
            goals.allowed &= ~matching
        else:
            goals.trip_points[matching] -= self.weight * goals.index.days[matching]


@dataclass(frozen=True, kw_only=True)
class Credit(Preference):
    type = "credit"
    label = "Credit for the month"
    fields = (Field("min", "At least", DURATION), Field("max", "At most", DURATION))

    min: int | None = None
    max: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.min is None and self.max is None:
            raise InputError("give a least or a most credit")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise InputError(f"min {DURATION.say(self.min)} is above max {DURATION.say(self.max)}")

    def describe(self) -> str:
        return f"Credit for the month {range_of(DURATION).say(Bounds(self.min, self.max))}"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(Bounds(self.min, self.max).holds(line.credit))

    def shape(self, goals: Goals) -> None:
        least, most = self.min or 0, UNLIMITED if self.max is None else self.max
        if self.required:
            goals.limits.min_credit = max(goals.limits.min_credit, least)
            goals.limits.max_credit = min(goals.limits.max_credit, most)
        else:
            goals.credit_points.append((least, most, self.weight * WHOLE_LINE_DAYS))
