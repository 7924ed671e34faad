"""Pairs of wishes in one group that pull against each other."""

from collections.abc import Iterator
from functools import cached_property
from math import inf

import numpy as np

from optimizer.advice.answers import BidWarning, WarningKind
from optimizer.advice.inquiry import Inquiry
from optimizer.advice.words import quoted, say_days
from optimizer.compiled import Mask
from optimizer.preferences.base import Preference
from optimizer.preferences.days import DaysOff, NamedDays
from optimizer.preferences.flying import AvoidTrips, Credit, PreferTrips, TripLimit
from optimizer.preferences.on_call import OnCall
from optimizer.preferences.rhythm import MaxDaysOn, Pattern

#: Telling whether every matching trip meets a day off is for wishes that name a few trips.
_FEW_TRIPS = 40


class _Entry:
    """A wish, with what it names worked out once for all the pairs that it is in."""

    def __init__(self, inquiry: Inquiry, position: int, wish: Preference) -> None:
        self.position, self.wish, self._inquiry = position, wish, inquiry
        self.strength = inf if wish.required else wish.weight
        self.days = set(wish.days_in(inquiry.period)) if isinstance(wish, NamedDays) else set()
        #: As bits.
        self.trips = 0
        if isinstance(wish, PreferTrips | AvoidTrips | TripLimit):
            self._matching: Mask = inquiry.matching(wish.where)
            self.trips = int.from_bytes(np.packbits(self._matching).tobytes())

    @cached_property
    def spans(self) -> list[range]:
        """The days of each matching trip, if they are few."""
        trips = self._inquiry.trips(self._matching) if self.trips.bit_count() <= _FEW_TRIPS else ()
        return [self._inquiry.period.days_touched(trip.start, trip.end) for trip in trips]


def contradictions(inquiry: Inquiry, wishes: dict[int, Preference]) -> Iterator[BidWarning]:
    """At most one for each wish, so that a long bid does not drown in them."""
    entries = [_Entry(inquiry, position, wish) for position, wish in wishes.items()]
    for one in entries:
        for other in entries if isinstance(one.wish, PreferTrips | OnCall | Credit | Pattern) else ():
            if other is not one and (why := _conflict(inquiry, one, other)):
                positions = tuple(sorted((one.position, other.position)))
                text = f"{quoted(one.wish)} contradicts {quoted(other.wish)}: {why}."
                yield BidWarning(WarningKind.CONTRADICTION, positions, text)
                break


def _conflict(inquiry: Inquiry, one: _Entry, other: _Entry) -> str:
    match one.wish, other.wish:
        case PreferTrips(), _ if one.trips:
            return _against_preferred_trips(one, other)
        case OnCall(), DaysOff() if both := one.days & other.days:
            return f"both name {say_days(inquiry.period, both)}"
        case Credit(min=int(least)), Credit(max=int(most)) if least > most:
            return "no credit lies in both ranges"
        case (Pattern(min_days_on=least), MaxDaysOn(days=most) | Pattern(max_days_on=most)) if least > most:
            return "no block of work is both that long and that short"
    return ""


def _against_preferred_trips(one: _Entry, other: _Entry) -> str:
    all_among = not one.trips & ~other.trips
    match other.wish:
        # A strong wish for a few of the trips that are mildly avoided is an exception, not a mistake.
        case AvoidTrips() if all_among and (other.strength >= one.strength or one.trips == other.trips):
            return "every trip that it prefers is also avoided"
        case TripLimit(trips=0) if all_among:
            return "every trip that it prefers is over the limit"
        case PreferTrips(required=True) if not one.trips & other.trips:
            return "no trip matches both" if not one.wish.required or one.position < other.position else ""
        case DaysOff(between=None) if one.spans and not any(map(other.days.isdisjoint, one.spans)):
            return "every trip that it prefers works on one of those days"
        case MaxDaysOn(days=most) | Pattern(max_days_on=most) if one.spans and min(map(len, one.spans)) > most:
            return "every trip that it prefers is longer than that"
    return ""
