"""The daily minimum: how far a set of months falls short of it, and moving juniors to mend that."""

from collections.abc import Sequence
from random import Random

import numpy as np

from optimizer.compiled import Counts
from optimizer.reserve.months import Gains, Month, months_for
from optimizer.reserve.terms import Terms

#: Rounds without progress before giving up: at least the first, and more when few reserves make a round cheap.
_LEAST_PATIENCE, _PATIENT_MOVES = 3, 40


class Cover:
    """Reserves are numbered from the most senior."""

    def __init__(self, terms: Sequence[Terms], minimum: int) -> None:
        self._months = [months_for(each) for each in terms]
        self._free = np.array([[day in each.free for day in range(each.length)] for each in terms])
        self._minimum = min(minimum, len(terms))
        #: One missing reserve outweighs any spreading of those missing.
        self._unit = self._free.shape[1] * (self._minimum + 1) ** 2
        #: Searches made so far, by which callers limit their effort.
        self.work = 0

    def cost(self, count: Counts) -> int:
        """Orders counts by reserves missing in all, then by how evenly those are spread over the days."""
        missing = np.maximum(self._minimum - count, 0)
        return int((self._unit * missing + missing * (missing + 1) // 2).sum())

    def gains(self, count: Counts) -> Gains:
        """What one more on call would save on each day."""
        missing = self._minimum - count
        return np.where(missing > 0, self._unit + missing, 0).astype(np.float64)

    def least_cost(self, count: Counts, first: int) -> int:
        """A lower bound, if reserves from `first` on were added to `count` with no regard for blocks."""
        missing = np.maximum(self._minimum - count, 0)
        helpers = np.arange(len(self._months) - first)[:, None]
        useful = helpers < np.minimum(missing, self._free[first:].sum(axis=0))
        savings = np.sort((self._unit + missing - helpers)[useful])[::-1]
        return self.cost(count) - int(savings[: sum(months.days_on_call for months in self._months[first:])].sum())

    def filling(self, who: int, others: Counts, urgency: Gains | float = 1.0) -> Month:
        """The month that helps most, and then leaves the most to spare."""
        self.work += 1
        return self._months[who].best(self.gains(others) * urgency, -others.astype(np.float64))

    def mended(self, plan: Month, first: int, goal: int, effort: int) -> Month:
        """The least costly plan found by moving reserves from `first` on, stopping at `goal`."""
        best, plan, count = plan, plan.copy(), plan.sum(axis=0)
        least, stop, idle = self.cost(count), self.work + effort, 0
        movers, urgency, random = len(plan) - first, np.ones(plan.shape[1]), Random(0)
        patience = max(_LEAST_PATIENCE, _PATIENT_MOVES // movers) if movers > 1 else 1
        while least > goal and idle < patience and self.work < stop:
            idle += 1
            for who in reversed(range(first, len(plan))):
                if least <= goal or self.work >= stop:
                    break
                count -= plan[who]
                if idle > 1 or self.gains(count)[self._free[who] & ~plan[who]].any():
                    plan[who] = self.filling(who, count, urgency)
                count += plan[who]
                if (cost := self.cost(count)) < least:
                    best, least, idle = plan.copy(), cost, 0
            # A day that stays short grows in urgency, until it passes its lack to a day that others can fill.
            # It grows unevenly, so that the same few plans do not come round again.
            urgency = urgency * 0.9 + (count < self._minimum) * [random.random() for _ in count]
        return best
