"""Every month that one person may hold, as paths through a graph with a layer for each day."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimizer.reserve.blocks import Run, blocks_for
from optimizer.reserve.terms import Terms
from optimizer.reserve.trackers import LOST, WON, Tracker

#: For each day of the period, whether it is on call.
Month = NDArray[np.bool_]
Gains = NDArray[np.float64]

#: Past this many nodes on a day, those that have done worst so far are dropped.
_WIDEST = 600
_BARRED = -1e18

#: The run, the days on call still owed, and the state of each tracker.
_Node = tuple[Run, int, tuple[int, ...]]


class _Layer(NamedTuple):
    """Both are indexed by [on call, node]. Points are imaginary, as in `Months.best`."""

    following: NDArray[np.intp]
    points: NDArray[np.complex128]


class Months:
    def __init__(self, terms: Terms, trackers: tuple[Tracker, ...]) -> None:
        self._terms, self._trackers, self._blocks = terms, trackers, blocks_for(terms)
        self.days_on_call = self._blocks.days_on_call
        #: False if some months were dropped.
        self.complete = True
        self._layers: list[_Layer] = []
        nodes = {(self._blocks.start, self.days_on_call, tuple(tracker.start for tracker in trackers)): 0.0}
        for day in range(terms.length):
            nodes = self._add_layer(day, nodes)
        self._ends = len(nodes)

    def best(self, first: Gains, second: Gains, scale: float = 0) -> Month:
        """The month whose days on call gain most of `first`, then of `second` plus `scale` times trackers' points."""
        # NumPy orders complex numbers by real part and then imaginary, which keeps the two aims apart.
        gains = first + 1j * second
        value = np.zeros(self._ends, dtype=np.complex128)
        choices = []
        for day in reversed(range(len(self._layers))):
            following, points = self._layers[day]
            both = value[following] + (points.real + points.imag * (1j * scale) if self._trackers else points)
            both[1] += gains[day]
            choices.append(both)
            value = np.maximum(both[0], both[1])
        month, node = np.zeros(len(self._layers), dtype=np.bool_), 0
        for day, both in enumerate(reversed(choices)):
            month[day] = call = both[1, node] > both[0, node]
            node = self._layers[day].following[int(call), node]
        return month

    def _add_layer(self, day: int, nodes: dict[_Node, float]) -> dict[_Node, float]:
        moves, room = self._blocks.moves[day], self._blocks.room[day + 1]
        tracked: dict[tuple[tuple[int, ...], int], tuple[tuple[int, ...], float]] = {}
        edges: list[tuple[int, int, _Node, float]] = []
        reached: dict[_Node, float] = {}
        for position, ((run, owed, states), so_far) in enumerate(nodes.items()):
            for call, after in enumerate(moves[run]):
                if after and owed >= call and room[after] >> (owed - call) & 1:
                    if (states, call) not in tracked:
                        tracked[states, call] = self._track(states, day, on=after.on)
                    new_states, points = tracked[states, call]
                    node = after, owed - call, new_states
                    reached[node] = max(reached.get(node, _BARRED), so_far + points)
                    edges.append((call, position, node, points))
        if self._trackers and len(reached) > _WIDEST:
            self.complete = False
            reached = {node: reached[node] for node in sorted(reached, key=reached.__getitem__, reverse=True)[:_WIDEST]}
        numbers = {node: number for number, node in enumerate(reached)}
        following, gains = [[0] * len(nodes) for _ in range(2)], [[complex(_BARRED)] * len(nodes) for _ in range(2)]
        for call, position, node, points in edges:
            if node in numbers:
                following[call][position], gains[call][position] = numbers[node], 1j * points
        self._layers.append(_Layer(np.array(following), np.array(gains)))
        return reached

    def _track(self, states: Sequence[int], day: int, *, on: bool) -> tuple[tuple[int, ...], float]:
        """A loss is charged as it happens, and a settled wish forgets how it ended, so that more nodes merge."""
        new_states, points = [], 0.0
        for tracker, state in zip(self._trackers, states, strict=True):
            after = state if state == WON else tracker.step(state, day, on=on)
            if after >= 0 and day == self._terms.length - 1:
                after = tracker.finish(after)
            if after == LOST:
                points -= tracker.points
            new_states.append(after if after >= 0 else WON)
        return tuple(new_states), points


@lru_cache(maxsize=256)
def months_for(terms: Terms, trackers: tuple[Tracker, ...] = ()) -> Months:
    return Months(terms, trackers)
