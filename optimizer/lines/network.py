"""A timetable as arrays, prepared once and shared by every search."""

from collections.abc import Iterable
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from optimizer.compiled import Counts, Records
from optimizer.limits import Limits, Measure
from optimizer.lines.kernels.records import FREE_TIME, ROLLING, SPAN, TALLY, TRIP, Network
from optimizer.preferences.trip_index import TripIndex
from optimizer.problem import Timetable
from optimizer.trips import Trip


@dataclass(frozen=True)
class Prepared:
    network: Network
    index: TripIndex
    #: Each trip's position in the timetable, by key.
    positions: dict[str, int]
    #: The days that each trip touches, as bits.
    day_bits: list[int]
    #: Times in kernels are minutes from this epoch minute, so that they fit 32 bits.
    origin: int
    #: The starts and the ends of all trips, in epoch minutes.
    spans: Counts

    def days_of(self, trips: Iterable[int]) -> int:
        """The days that any of the trips touches, as bits."""
        days = 0
        for trip in trips:
            days |= self.day_bits[trip]
        return days


_prepared: WeakKeyDictionary[Timetable, Prepared] = WeakKeyDictionary()


def prepare(timetable: Timetable) -> Prepared:
    if timetable not in _prepared:
        _prepared[timetable] = _prepare(timetable)
    return _prepared[timetable]


def _prepare(timetable: Timetable) -> Prepared:
    period, limits = timetable.period, timetable.rules.limits()
    origin = timetable.trips[0].start if timetable.trips else 0
    trips = np.zeros(len(timetable.trips), dtype=TRIP)
    trips["start"] = [trip.start - origin for trip in timetable.trips]
    trips["end"] = [trip.end - origin for trip in timetable.trips]
    trips["first_day"] = [period.day_of(trip.report.date()) for trip in timetable.trips]
    trips["last_day"] = [period.day_of(trip.last_date) for trip in timetable.trips]
    trips["credit"] = [trip.credit for trip in timetable.trips]
    trips["seats"] = [trip.seats for trip in timetable.trips]
    tallies, spans = _measure(timetable.trips, limits, origin)
    network = Network(
        trips=trips,
        tallies=tallies,
        spans=spans,
        rolling=np.array([(int(measure), *rest) for measure, *rest in limits.rolling], dtype=ROLLING),
        free_time=np.array(limits.free_time, dtype=FREE_TIME),
        period_days=period.length,
        horizon=max(period.length, int(trips["last_day"].max(initial=0)) + 1),
    )
    days = zip(trips["first_day"].tolist(), trips["last_day"].tolist(), strict=True)
    return Prepared(
        network=network,
        index=TripIndex(timetable.trips),
        positions={trip.key: position for position, trip in enumerate(timetable.trips)},
        day_bits=[(2 << last) - (1 << first) for first, last in days],
        origin=origin,
        spans=np.array([trips["start"], trips["end"]], dtype=np.int64) + origin,
    )


def _measure(trips: tuple[Trip, ...], limits: Limits, origin: int) -> tuple[Records, Records]:
    tallies = np.zeros((len(Measure), len(trips)), dtype=TALLY)
    spans: list[tuple[int, int]] = []
    if limits.rolling or limits.free_time:
        for measure in Measure:
            for position, trip in enumerate(trips):
                own = [(start - origin, end - origin) for start, end in measure.intervals(trip)]
                tallies[measure, position] = (len(spans), len(spans) + len(own), sum(b - a for a, b in own))
                spans += own
    return tallies, np.array(spans, dtype=SPAN)
