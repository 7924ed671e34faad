from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from optimizer.limits import UNLIMITED
from optimizer.preferences.criteria import CRITERIA, Where
from optimizer.preferences.values import Bounds
from optimizer.trips import Trip


class TripIndex:
    """Answers a `where` for all trips at once; each fact is gathered on first use."""

    def __init__(self, trips: Sequence[Trip]) -> None:
        self.trips = trips
        self.days = np.array([trip.days for trip in trips], dtype=np.int32)
        self._numbers: dict[str, NDArray[np.int32]] = {}
        self._positions: dict[str, dict[object, list[int]]] = {}

    def matching(self, where: Where) -> NDArray[np.bool_]:
        matches = np.ones(len(self.trips), dtype=np.bool_)
        for name, wanted in where.tests:
            matches &= self._within(name, wanted) if isinstance(wanted, Bounds) else self._among(name, wanted)
        return matches

    def _within(self, name: str, bounds: Bounds) -> NDArray[np.bool_]:
        if name not in self._numbers:
            self._numbers[name] = np.array([CRITERIA[name].fact(trip) for trip in self.trips], dtype=np.int32)
        values = self._numbers[name]
        return (values >= (bounds.min or 0)) & (values <= (UNLIMITED if bounds.max is None else bounds.max))

    def _among(self, name: str, wanted: tuple[object, ...]) -> NDArray[np.bool_]:
        if name not in self._positions:
            positions = defaultdict(list)
            for position, trip in enumerate(self.trips):
                for value in CRITERIA[name].fact(trip):
                    positions[value].append(position)
            self._positions[name] = dict(positions)
        found = np.zeros(len(self.trips), dtype=np.bool_)
        for value in wanted:
            found[self._positions[name].get(value, [])] = True
        return found
