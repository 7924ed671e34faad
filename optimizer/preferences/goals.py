"""A bid in the terms that the line search understands."""

from typing import NamedTuple

import numpy as np

from optimizer.limits import UNLIMITED, Limits
from optimizer.period import Period
from optimizer.preferences.trip_index import TripIndex


class Condition(NamedTuple):
    """Points earned only if all of `days_off` are off and no run of days on exceeds `max_days_on`."""

    points: int
    days_off: tuple[int, ...] = ()
    max_days_on: int = UNLIMITED


class Goals:
    """Filled in by each preference's `shape`. Days are day numbers; trips are positions in `index`."""

    def __init__(self, period: Period, index: TripIndex, limits: Limits) -> None:
        self.period = period
        self.index = index
        self.limits = limits
        self.allowed = np.ones(len(index.trips), dtype=np.bool_)
        self.trip_points = np.zeros(len(index.trips), dtype=np.int32)
        self.day_off_points = np.zeros(period.length, dtype=np.int32)
        self.required_days_off: set[int] = set()
        self.conditions: list[Condition] = []
        #: (least credit, most credit, points)
        self.credit_points: list[tuple[int, int, int]] = []
        #: (days off in a row, points)
        self.block_points: list[tuple[int, int]] = []
