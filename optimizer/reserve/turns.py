"""Reserves choose their months in seniority order, as far as their juniors can still cover."""

import heapq
from collections.abc import Sequence

import numpy as np

from optimizer.compiled import Counts
from optimizer.reserve.chooser import Chooser
from optimizer.reserve.cover import Cover
from optimizer.reserve.months import Month

#: Searches for everyone together, and the least and most for one turn.
_EFFORT, _LEAST_EFFORT, _MOST_EFFORT = 2000, 20, 300


class Turns:
    """`plan` has a row for each reserve. Rows of those yet to choose only show that they can cover."""

    def __init__(self, choosers: Sequence[Chooser], minimum: int, first: int) -> None:
        self._choosers = choosers
        self._cover = cover = Cover([chooser.terms for chooser in choosers], minimum)
        self._effort = min(max(_EFFORT // len(choosers), _LEAST_EFFORT), _MOST_EFFORT)
        self._wanting: list[int] = []
        self._wished_off = np.array([chooser.wished_off for chooser in choosers]) * (minimum > 0)
        plan = np.zeros((len(choosers), choosers[0].terms.length), dtype=np.bool_)
        for who, chooser in enumerate(choosers):
            if chooser.held is not None:
                plan[who] = chooser.held
        for who, chooser in enumerate(choosers):
            if chooser.held is None:
                plan[who] = cover.filling(who, plan.sum(axis=0))
        self.plan = cover.mended(plan, first, cover.least_cost(plan[:first].sum(axis=0), first), _MOST_EFFORT)

    def take(self, who: int) -> None:
        """Try the best month first. While juniors cannot cover it, try the best that also work a day that was thin."""
        cover, chooser, start = self._cover, self._choosers[who], self.plan
        goal, stop = cover.cost(start.sum(axis=0)), cover.work + self._effort
        others, seniors = start.sum(axis=0) - start[who], start[:who].sum(axis=0)
        crowd = self._crowd(who, others)
        ideal = chooser.best(np.zeros(len(others)), crowd)
        queue: list[tuple[float, tuple[int, ...], Month]] = [(-chooser.worth(ideal), (), ideal)]
        tried = set()
        self._settle(who, start)
        while queue and cover.work < stop:
            loss, forced, month = heapq.heappop(queue)
            if -loss <= chooser.worth(self.plan[who]):
                break
            trial = start.copy()
            trial[who] = month
            if cover.least_cost(seniors + month, who + 1) <= goal:
                trial = cover.mended(trial, who + 1, goal, (stop - cover.work + 1) // 2)
                if self._settle(who, trial) and chooser.worth(self.plan[who]) >= -loss:
                    break
            count = trial.sum(axis=0)
            thinnest = sorted((count[day], day) for day in chooser.terms.free if not month[day])
            for _, day in thinnest[: self._effort // 10]:
                days = tuple(sorted((*forced, day)))
                if days not in tried:
                    tried.add(days)
                    cover.work += 1
                    child = chooser.best(np.isin(np.arange(len(month)), days).astype(np.float64), crowd)
                    if child[list(days)].all():
                        heapq.heappush(queue, (-chooser.worth(child), days, child))
        if chooser.worth(self.plan[who]) < chooser.worth(ideal):
            self._wanting.append(who)

    def share_what_is_left(self) -> None:
        """Juniors' own choices may have left room for a senior who was refused."""
        while True:
            before = self.plan
            for who in self._wanting:
                self._settle(who, self.plan, only_gains=True)
            if self.plan is before:
                return

    def _crowd(self, who: int, others: Counts) -> Counts:
        """Where it is all the same to them, a senior works the days that are thin, or that juniors want off."""
        crowd: Counts = others - self._wished_off[who + 1 :].sum(axis=0)
        return crowd

    def _settle(self, who: int, trial: Month, *, only_gains: bool = False) -> bool:
        """Adopt `trial` with this person's best month among those that help it most, if that is no step back."""
        chooser, others = self._choosers[who], trial.sum(axis=0) - trial[who]
        month = chooser.best(self._cover.gains(others), self._crowd(who, others))
        cost, now = self._cover.cost(others + month), self._cover.cost(self.plan.sum(axis=0))
        gain = chooser.worth(month) - chooser.worth(self.plan[who])
        if (cost, -gain) > (now, 0) or (only_gains and (cost, gain) == (now, 0)):
            return False
        self.plan = trial.copy()
        self.plan[who] = month
        return True
