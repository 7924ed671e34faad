from collections.abc import Sequence
from copy import copy

import numpy as np

from optimizer.award.kernels.market import shift_seats
from optimizer.award.seats import all_seats, seats_taken, stacks
from optimizer.compiled import Mask
from optimizer.lines.bidder import Trips
from optimizer.lines.network import prepare
from optimizer.problem import Problem, SeniorityAward


class Board:
    """Everyone's lines, by rank, while they are worked on. A trip may be overbooked for a while."""

    def __init__(self, problem: Problem, lines: Sequence[Trips | None]) -> None:
        self.timetable = timetable = problem.timetable
        self._trips = trips = prepare(timetable).network.trips
        self.seats = all_seats(timetable)
        self.lines: list[Trips | None] = [None] * len(problem.crew)
        self.holders: list[tuple[int, ...]] = [()] * len(trips)
        #: Open seats on each trip; negative if it is overbooked.
        self.open = self.seats.copy()
        limit = problem.award.max_open_per_day if isinstance(problem.award, SeniorityAward) else 0
        #: Each day's stack less its limit.
        self.over_limit = stacks(timetable, self.seats) - limit
        for rank, line in enumerate(lines):
            self.put(rank, line)

    def fork(self) -> "Board":
        twin = copy(self)
        twin.lines, twin.holders = self.lines.copy(), self.holders.copy()
        twin.open, twin.over_limit = self.open.copy(), self.over_limit.copy()
        return twin

    @property
    def excess(self) -> int:
        return sum(seats for seats in self.over_limit.tolist() if seats > 0)

    @property
    def overbooked(self) -> list[int]:
        return (self.open < 0).nonzero()[0].tolist()

    def put(self, rank: int, line: Trips | None) -> None:
        if held := self.lines[rank]:
            shift_seats(self._trips, self.open, self.over_limit, np.array(held, dtype=np.int32), 1)
            for trip in held:
                self.holders[trip] = tuple(holder for holder in self.holders[trip] if holder != rank)
        if line:
            shift_seats(self._trips, self.open, self.over_limit, np.array(line, dtype=np.int32), -1)
            for trip in line:
                self.holders[trip] += (rank,)
        self.lines[rank] = line

    def left_for(self, rank: int) -> Mask:
        """Trips with a seat that no senior holds."""
        return self.seats > seats_taken(self.timetable, self.lines[:rank])
