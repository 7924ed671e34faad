"""Trips before they have a date."""

from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import NamedTuple

from bidding.demo.network import BASE, WEST_COAST, block_minutes, destinations
from optimizer.times import DAY, HOUR

BRIEFING, DEBRIEFING = 45, 15
MIN_DAILY_CREDIT = 5 * HOUR + 15
# These three keep every duty inside Part 117's daily tables, even if a clock change takes an hour of a layover.
MAX_BLOCK = 7 * HOUR + 40
MAX_FLIGHT_DUTY = 11 * HOUR
MIN_LAYOVER = 12 * HOUR

_LENGTHS = {1: 17, 2: 29, 3: 27, 4: 27}
_LEGS_IN_A_DUTY = {1: 12, 2: 72, 3: 16}
_FIRST_REPORT_HOURS = {5: 15, 6: 22, 7: 15, 8: 7, 9: 4, 10: 3, 11: 4, 12: 4, 13: 11, 14: 8, 15: 7, 16: 4}
_DEADHEAD_SHARE = 0.07
_RED_EYE_SHARE = 0.08


class Hop(NamedTuple):
    flight: int
    origin: str
    destination: str
    #: Minutes after the duty's report.
    departs: int
    arrives: int
    deadhead: bool


class Shift(NamedTuple):
    #: Minutes on the base's clock since the midnight that begins the trip's first day.
    report: int
    hops: tuple[Hop, ...]

    @property
    def release(self) -> int:
        return self.report + self.hops[-1].arrives + DEBRIEFING

    @property
    def block(self) -> int:
        return sum(hop.arrives - hop.departs for hop in self.hops)


@dataclass(frozen=True)
class Pattern:
    shifts: tuple[Shift, ...]

    @property
    def days(self) -> int:
        return self.shifts[-1].release // DAY + 1

    @property
    def credit(self) -> int:
        return max(sum(shift.block for shift in self.shifts), self.days * MIN_DAILY_CREDIT)


def weighted(random: Random, weights: dict[int, int]) -> int:
    return random.choices(list(weights), list(weights.values()))[0]


def draw_pattern(random: Random) -> Pattern:
    days = weighted(random, _LENGTHS)
    red_eye = days >= 3 and random.random() < _RED_EYE_SHARE
    # A late finish far from base can leave no way home in time; then start again.
    while not (shifts := _try_shifts(random, days - 2 if red_eye else days, WEST_COAST if red_eye else (BASE,))):
        pass
    if red_eye:
        home = _hops(random, [shifts[-1].hops[-1].destination, BASE], may_deadhead=False)
        shifts.append(Shift((days - 1) * DAY + random.randrange(0, HOUR, 5), home))
    return Pattern(tuple(shifts))


def _try_shifts(random: Random, count: int, ends_in: tuple[str, ...]) -> list[Shift]:
    shifts: list[Shift] = []
    for day in range(count):
        attempts = (_try_shift(random, shifts, ends_in if day == count - 1 else None) for _ in range(30))
        if not (shift := next(filter(None, attempts), None)):
            return []
        shifts.append(shift)
    return shifts


def _try_shift(random: Random, before: list[Shift], ends_in: tuple[str, ...] | None) -> Shift | None:
    midnight = len(before) * DAY
    route = [before[-1].hops[-1].destination if before else BASE]
    for _ in range(weighted(random, _LEGS_IN_A_DUTY) - 1):
        route.append(random.choice(destinations(route[-1])))
    onward = destinations(route[-1])
    stops = [station for station in onward if (station in ends_in if ends_in else station != BASE)]
    if not stops:
        return None
    route.append(random.choice(stops))
    if before:
        # Nobody reports before dawn on the coast either.
        dawn = midnight + (9 if route[0] in WEST_COAST else 7) * HOUR
        report = max(dawn, before[-1].release + MIN_LAYOVER) + random.randrange(5 * HOUR)
    else:
        report = weighted(random, _FIRST_REPORT_HOURS) * HOUR + random.randrange(0, HOUR, 5)
    shift = Shift(report, _hops(random, route, may_deadhead=True))
    worth_flying = shift.block >= (5 * HOUR if ends_in and not before else 4 * HOUR)
    legal = shift.block <= MAX_BLOCK and shift.hops[-1].arrives <= MAX_FLIGHT_DUTY
    return shift if worth_flying and legal and shift.release < midnight + DAY else None


def _hops(random: Random, route: list[str], *, may_deadhead: bool) -> tuple[Hop, ...]:
    deadhead = None
    if may_deadhead and len(route) > 2 and random.random() < _DEADHEAD_SHARE:
        deadhead = random.choice((0, len(route) - 2))
    hops, departs = [], BRIEFING
    for position, (origin, destination) in enumerate(pairwise(route)):
        arrives = departs + block_minutes(origin, destination) + random.randrange(12)
        hops.append(Hop(random.randrange(100, 3000), origin, destination, departs, arrives, position == deadhead))
        departs = arrives + random.randrange(50, 120)
    return tuple(hops)
