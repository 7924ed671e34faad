from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from optimizer.period import Period
from optimizer.trips import Activity, Trip


@dataclass(frozen=True)
class Line:
    """One person's month, as rules and preferences judge it. Days are the period's day numbers."""

    period: Period
    activities: tuple[Activity, ...]
    trips: tuple[Trip, ...]

    @cached_property
    def credit(self) -> int:
        return sum(trip.credit for trip in self.trips) + sum(activity.credit for activity in self.activities)

    @cached_property
    def days_on(self) -> frozenset[int]:
        """Includes days before and after the period."""
        work: list[Trip | Activity] = [*self.trips, *(activity for activity in self.activities if activity.is_work)]
        return frozenset(day for span in work for day in self.period.days_touched(span.start, span.end))

    @cached_property
    def days_off(self) -> frozenset[int]:
        return frozenset(range(self.period.length)) - self.days_on

    @property
    def most_days_on(self) -> int:
        return _longest_run(self.days_on)

    @property
    def most_days_off(self) -> int:
        return _longest_run(self.days_off)


def _longest_run(days: Iterable[int]) -> int:
    runs = groupby(enumerate(sorted(days)), key=lambda pair: pair[1] - pair[0])
    return max((len(list(run)) for _, run in runs), default=0)
