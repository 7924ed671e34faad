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
    #: A reserve's month has these in place of trips.
    on_call: frozenset[int] = frozenset()
    call_type: str = ""

    @cached_property
    def credit(self) -> int:
        return sum(trip.credit for trip in self.trips) + sum(activity.credit for activity in self.activities)

    @property
    def work(self) -> list[Trip | Activity]:
        return [*self.trips, *(activity for activity in self.activities if activity.is_work)]

    @cached_property
    def days_on(self) -> frozenset[int]:
        """Includes days before and after the period."""
        return self.on_call.union(*(self.period.days_touched(span.start, span.end) for span in self.work))

    @cached_property
    def days_off(self) -> frozenset[int]:
        return frozenset(range(self.period.length)) - self.days_on

    @property
    def most_days_on(self) -> int:
        return longest_run(self.days_on)

    @property
    def most_days_off(self) -> int:
        return longest_run(self.days_off)


def runs(days: Iterable[int]) -> list[range]:
    """The stretches of consecutive days, in order."""
    stretches = ([day for _, day in run] for _, run in groupby(enumerate(sorted(days)), lambda pair: pair[1] - pair[0]))
    return [range(stretch[0], stretch[-1] + 1) for stretch in stretches]


def longest_run(days: Iterable[int]) -> int:
    return max(map(len, runs(days)), default=0)
