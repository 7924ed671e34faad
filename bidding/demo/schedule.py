"""Lays patterns on the calendar until the month holds the flying asked for."""

from datetime import date, datetime, time, timedelta, timezone
from random import Random

from bidding.demo.network import BASE, zone_of
from bidding.demo.patterns import DEBRIEFING, Pattern, Shift, draw_pattern
from optimizer import Duty, Leg, Period, Trip

_REPEAT_SHARE = 0.35


def draw_trips(credit: int, period: Period, random: Random) -> tuple[Trip, ...]:
    """Trips that add up to about `credit` minutes, spread evenly over the days."""
    patterns: list[Pattern] = []
    trips: list[Trip] = []
    scheduled = 0
    for elapsed, day in enumerate(period.dates, start=1):
        known, today = len(patterns), set()
        while scheduled + _half_a_trip(trips, scheduled) < credit * elapsed / period.length:
            index = random.randrange(known) if known and random.random() < _REPEAT_SHARE else None
            if index is None or index in today:
                index = len(patterns)
                patterns.append(draw_pattern(random))
            today.add(index)
            trips.append(dated_trip(f"T{1001 + index}", patterns[index], day))
            scheduled += trips[-1].credit
    return tuple(trips)


def _half_a_trip(trips: list[Trip], scheduled: int) -> float:
    """Stopping this far short makes the total as likely to fall under the target as over it."""
    return scheduled / len(trips) / 2 if trips else 0


def dated_trip(number: str, pattern: Pattern, day: date) -> Trip:
    duties = tuple(_duty(shift, day) for shift in pattern.shifts)
    report, release = (moment.astimezone(zone_of(BASE)) for moment in (duties[0].report, duties[-1].release))
    return Trip(number=number, report=report, release=release, credit=pattern.credit, duties=duties)


def _duty(shift: Shift, day: date) -> Duty:
    # A duty reports by the base's clock and then runs in elapsed time, so a clock change stretches no flight.
    report = (datetime.combine(day, time(), zone_of(BASE)) + timedelta(minutes=shift.report)).timestamp()

    def at(station: str, minutes: int) -> datetime:
        local = datetime.fromtimestamp(report + minutes * 60, zone_of(station))
        return local.astimezone(timezone(local.utcoffset() or timedelta()))

    legs = tuple(
        Leg(
            flight=str(hop.flight),
            origin=hop.origin,
            destination=hop.destination,
            departs=at(hop.origin, hop.departs),
            arrives=at(hop.destination, hop.arrives),
            deadhead=hop.deadhead,
        )
        for hop in shift.hops
    )
    first, last = shift.hops[0], shift.hops[-1]
    return Duty(report=at(first.origin, 0), release=at(last.destination, last.arrives + DEBRIEFING), legs=legs)
