"""What can be measured on a trip. Duties and legs carry the local time of their station."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import pairwise

from optimizer.times import DAY, HOUR, epoch_minute
from optimizer.trips import Leg, Trip

#: A red-eye is in the air at this time, by the clock at either of its ends.
REDEYE_CLOCK = 3 * HOUR

_MINUTE = timedelta(minutes=1)


def clock(moment: datetime) -> int:
    return moment.hour * HOUR + moment.minute


def minutes(start: datetime, end: datetime) -> int:
    return epoch_minute(end) - epoch_minute(start)


def _dates(first: date, last: date) -> Iterator[date]:
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))


def dates_away(trip: Trip) -> Iterator[date]:
    return _dates(trip.report.date(), trip.last_date)


def duty_dates(trip: Trip) -> Iterator[date]:
    """In base time, as days off are."""
    base = trip.report.tzinfo
    for duty in trip.duties:
        yield from _dates(duty.report.astimezone(base).date(), (duty.release - _MINUTE).astimezone(base).date())


def layover_dates(trip: Trip) -> Iterator[date]:
    """By the layover station's calendar."""
    for duty, following in pairwise(trip.duties):
        yield from _dates(duty.release.date(), (following.report - _MINUTE).date())


def first_departure(trip: Trip) -> list[datetime]:
    """In base time; empty if the trip has no legs."""
    return [duty.legs[0].departs.astimezone(trip.report.tzinfo) for duty in trip.duties[:1]]


def layover_lengths(trip: Trip) -> list[int]:
    return [minutes(duty.release, following.report) for duty, following in pairwise(trip.duties)]


def sit_lengths(trip: Trip) -> list[int]:
    return [minutes(leg.arrives, following.departs) for duty in trip.duties for leg, following in pairwise(duty.legs)]


def block_time(trip: Trip) -> int:
    return sum(minutes(leg.departs, leg.arrives) for duty in trip.duties for leg in duty.operated_legs)


def is_redeye(leg: Leg) -> bool:
    length = minutes(leg.departs, leg.arrives)
    departures = (clock(leg.departs), clock(leg.arrives) - length)
    return any((REDEYE_CLOCK - departure) % DAY < length for departure in departures)
