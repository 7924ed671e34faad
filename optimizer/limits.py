"""Legality in the terms that the line search understands. Each rule tightens it."""

from dataclasses import dataclass, field
from enum import IntEnum

from optimizer.times import epoch_minute
from optimizer.trips import Trip

UNLIMITED = 10**6


class Measure(IntEnum):
    FLIGHT = 0
    FLIGHT_DUTY = 1
    DUTY = 2

    def intervals(self, trip: Trip) -> list[tuple[int, int]]:
        if self is Measure.FLIGHT:
            spans = [(leg.departs, leg.arrives) for duty in trip.duties for leg in duty.operated_legs]
        elif self is Measure.FLIGHT_DUTY:
            spans = [(duty.report, duty.operated_legs[-1].arrives) for duty in trip.duties if duty.operated_legs]
        else:
            spans = [(duty.report, duty.release) for duty in trip.duties]
        return [(epoch_minute(start), epoch_minute(end)) for start, end in spans]


@dataclass
class Limits:
    min_credit: int = 0
    max_credit: int = UNLIMITED
    min_rest: int = 0
    max_days_on: int = UNLIMITED
    min_days_off: int = 0
    #: (what is measured, window, most minutes in any such window)
    rolling: list[tuple[Measure, int, int]] = field(default_factory=list)
    #: (window, unbroken minutes free of duty in that window before each flight duty period)
    free_time: list[tuple[int, int]] = field(default_factory=list)
