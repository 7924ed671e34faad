from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimizer.preferences.criteria import CRITERIA, Clause, Where
from optimizer.preferences.values import Bounds
from optimizer.trips import Trip


class _Facts(NamedTuple):
    """One criterion's values for all trips, end to end. Words and dates are stored as their `codes`."""

    values: NDArray[np.int64]
    owners: NDArray[np.intp]
    codes: dict[Any, int]

    def passing(self, wanted: Any) -> NDArray[np.bool_]:
        if isinstance(wanted, Bounds):
            above = self.values >= (wanted.min or 0)
            if wanted.max is None:
                return above
            return above | (self.values <= wanted.max) if wanted.wraps else above & (self.values <= wanted.max)
        if wanted is True:
            return self.values > 0
        chosen = np.zeros(len(self.codes), dtype=np.bool_)
        chosen[[self.codes[value] for value in self.codes.keys() & wanted]] = True
        return chosen[self.values]


class TripIndex:
    """Answers a `where` for all trips at once; each fact is gathered on first use."""

    def __init__(self, trips: Sequence[Trip]) -> None:
        self.trips = trips
        self.days = np.array([trip.days for trip in trips], dtype=np.int32)
        self._facts: dict[tuple[str, bool], _Facts] = {}

    def matching(self, where: Where) -> NDArray[np.bool_]:
        matches = np.ones(len(self.trips), dtype=np.bool_)
        for clause in where.own_clauses():
            matches &= self._passing(clause)
        for part in where.all_of:
            matches &= self.matching(part)
        if where.any_of:
            matches &= np.any([self.matching(part) for part in where.any_of], axis=0)
        for part in where.none_of:
            matches &= ~self.matching(part)
        return matches

    def _passing(self, clause: Clause) -> NDArray[np.bool_]:
        key = clause.name, clause.count_deadheads
        if key not in self._facts:
            self._facts[key] = self._gather(*key)
        facts = self._facts[key]
        passing = facts.passing(clause.wanted)
        found = np.zeros(len(self.trips), dtype=np.bool_)
        found[facts.owners[passing]] = True
        if clause.every:
            found[facts.owners[~passing]] = False
        return found

    def _gather(self, name: str, count_deadheads: bool) -> _Facts:
        criterion = CRITERIA[name]
        by_trip = [set(criterion.values(trip, count_deadheads)) for trip in self.trips]
        values = [value for of_trip in by_trip for value in of_trip]
        codes: dict[Any, int] = {}
        if criterion.kind.name == "list":
            values = [codes.setdefault(value, len(codes)) for value in values]
        owners = np.repeat(np.arange(len(by_trip)), np.array([len(of_trip) for of_trip in by_trip], dtype=np.intp))
        return _Facts(np.array(values, dtype=np.int64), owners, codes)
