"""One crew member, with their bid and activities, as the line search sees them."""

from collections.abc import Hashable, Iterable
from copy import copy
from enum import Enum, auto
from functools import cached_property

import numpy as np

from optimizer.compiled import Ints, Mask, Records
from optimizer.line import Line
from optimizer.lines.kernels.appraise import appraise
from optimizer.lines.kernels.records import CREDIT_POINTS, DAY, IMPOSSIBLE, LARGEST, SPAN, Wishes
from optimizer.lines.network import prepare
from optimizer.preferences.goals import Condition, Goals
from optimizer.problem import CrewMember, Timetable

#: A line: positions in the timetable, in order.
Trips = tuple[int, ...]

_FAR = 2**30


class Decision(Enum):
    """What the search assumes of a condition. OPEN counts its points as generously as it might earn them."""

    OPEN = auto()
    KEPT = auto()
    DROPPED = auto()


Decisions = tuple[Decision, ...]


class Bidder:
    def __init__(self, timetable: Timetable, member: CrewMember) -> None:
        self.prepared = prepare(timetable)
        self.member = member
        self._empty = Line(timetable.period, member.activities, ())
        self._fixed_days = sum(1 << day for day in self._empty.days_on if 0 <= day < timetable.period.length)
        self._goals = goals = Goals(timetable.period, self.prepared.index, timetable.rules.limits())
        for preference in member.bid:
            preference.shape(goals)
        self.conditions = [condition for condition in goals.conditions if self._is_possible(condition)]
        self.undecided: Decisions = (Decision.OPEN,) * len(self.conditions)
        self._variants: dict[Decisions, Wishes] = {}
        self.plain = self._plain_wishes()

    @cached_property
    def can_hold_line(self) -> bool:
        """False if activities and required wishes already rule out every line."""
        limits = self._goals.limits
        return (
            max(self.plain.min_credit, 0) <= self.plain.max_credit
            and self.plain.max_days >= 0
            and self._empty.most_days_on <= limits.max_days_on
            and self._empty.most_days_off >= limits.min_block_off
            and self._goals.required_days_off <= self._empty.days_off
        )

    @cached_property
    def indifferent(self) -> Wishes:
        """The same limits with no points: quicker to search when any legal line will do."""
        days = self.plain.days.copy()
        days["off_points"] = 0
        return self.plain._replace(
            trip_points=np.zeros_like(self.plain.trip_points),
            days=days,
            block_points=np.where(self.plain.block_points == IMPOSSIBLE, IMPOSSIBLE, 0).astype(np.int32),
            credit_points=self.plain.credit_points[:0],
            base_score=0,
        )

    @cached_property
    def limits_key(self) -> Hashable:
        """Equal for people to whom the same lines are legal."""
        return self.member.activities, tuple(wish for wish in self.member.bid if wish.required)

    @cached_property
    def workable_days(self) -> int:
        """As bits: the days touched by any trip that activities and required wishes allow."""
        closed, days = sum(1 << day for day in self._goals.required_days_off), 0
        for trip in np.flatnonzero(self.plain.allowed).tolist() if self.can_hold_line else ():
            if not self.prepared.day_bits[trip] & closed:
                days |= self.prepared.day_bits[trip]
        return days

    @cached_property
    def score_range(self) -> int:
        """No part of a line scores more than this, up or down."""
        goals = self._goals
        daily = np.abs(goals.trip_points / goals.index.days).max(initial=0)
        bonuses = [wish[-1] for wish in (*goals.credit_points, *goals.block_points)]
        bonuses += [condition.points for condition in self.conditions]
        return int(3 * daily * self.prepared.network.horizon + goals.day_off_points.sum() + sum(bonuses))

    def wishes(self, decisions: Decisions) -> Wishes:
        if not decisions:
            return self.plain
        if decisions not in self._variants:
            if len(self._variants) > 64:
                self._variants = {}
            return self._variants.setdefault(decisions, self._variant(decisions))
        return self._variants[decisions]

    def score(self, trips: Trips) -> int | None:
        """None if the line is not legal."""
        line = np.array(trips, dtype=np.int32)
        score = appraise(self.prepared.network, self.wishes(self.undecided), line, len(trips))
        if score == IMPOSSIBLE or not self.can_hold_line:
            return None
        return score - sum(self.misjudged_points(self.undecided, trips)) if self.conditions else score

    def legal_score(self, trips: Trips) -> int:
        score = self.score(trips)
        if score is None:
            raise AssertionError(f"an illegal line was built for {self.member.employee}")
        return score

    def working(self, needed_days: Iterable[int]) -> "Bidder":
        """This person, if working as many as possible of these days came before every wish."""
        cost = min(2 * self.score_range + 1, LARGEST // (2 * self.prepared.network.horizon))
        days = self.plain.days.copy()
        days["off_points"][[day for day in needed_days if day in self._empty.days_off]] -= cost
        obliged = copy(self)
        obliged.plain, obliged._variants = self.plain._replace(days=days), {}
        return obliged

    def misjudged_points(self, decisions: Decisions, trips: Trips) -> list[int]:
        """For each condition, what `decisions` counts for this line less what the line earns."""
        days_on = self.days_on(trips)
        errors = []
        for condition, decision in zip(self.conditions, decisions, strict=True):
            off = sum(not days_on >> day & 1 for day in condition.days_off)
            granted = off == len(condition.days_off) and self._runs_within(days_on, condition.max_days_on)
            counted = condition.points * off // len(condition.days_off) if condition.days_off else condition.points
            errors.append((0 if decision is Decision.DROPPED else counted) - condition.points * granted)
        return errors

    def days_on(self, trips: Iterable[int]) -> int:
        """As bits; days before the period are left out."""
        days = self._fixed_days
        for trip in trips:
            days |= self.prepared.day_bits[trip]
        return days

    def _runs_within(self, days_on: int, limit: int) -> bool:
        if limit >= self.plain.max_run:
            return True
        days_on = days_on << self.plain.max_run | self._days_outside
        for _ in range(limit):
            days_on &= days_on >> 1
        return not days_on

    @cached_property
    def _days_outside(self) -> int:
        reach = self.plain.max_run
        return sum(1 << (day + reach) for day in self._empty.days_on if -reach <= day < 1000)

    def _is_possible(self, condition: Condition) -> bool:
        return self._empty.days_off.issuperset(condition.days_off) and self._empty.most_days_on <= condition.max_days_on

    def _variant(self, decisions: Decisions) -> Wishes:
        days, base_score, max_run = self.plain.days.copy(), self.plain.base_score, self.plain.max_run
        for condition, decision in zip(self.conditions, decisions, strict=True):
            if decision is not Decision.DROPPED:
                base_score += condition.points
            if decision is Decision.KEPT:
                days["closed"][list(condition.days_off)] = True
                max_run = min(max_run, condition.max_days_on)
            elif decision is Decision.OPEN and condition.days_off:
                days["off_points"][list(condition.days_off)] += condition.points // len(condition.days_off)
        return self.plain._replace(days=days, base_score=base_score, max_run=max_run)

    def _plain_wishes(self) -> Wishes:
        """Everything but the conditions."""
        goals, limits, credit = self._goals, self._goals.limits, self._empty.credit
        days = self._days()
        work = sorted(self._span(each.start, each.end) for each in self.member.activities if each.is_work)
        ranges = [(least - credit, most - credit, points) for least, most, points in goals.credit_points]
        return Wishes(
            allowed=goals.allowed & self._clear_of_activities(),
            trip_points=goals.trip_points,
            days=days,
            block_points=self._block_points(),
            credit_points=np.array(ranges, dtype=CREDIT_POINTS),
            fixed_duties=np.array(work, dtype=SPAN),
            base_score=int(days["off_points"].sum()),
            min_credit=limits.min_credit - credit,
            max_credit=limits.max_credit - credit,
            max_run=min(limits.max_days_on, len(self._empty.days_on) + self.prepared.network.horizon),
            max_days=len(self._empty.days_off) - limits.min_days_off,
        )

    def _span(self, start: int, end: int) -> tuple[int, int]:
        first, last = (min(max(minute - self.prepared.origin, -_FAR), _FAR) for minute in (start, end))
        return first, last

    def _clear_of_activities(self) -> Mask:
        trips = self.prepared.network.trips
        clear: Mask = trips["seats"] > 0
        for activity in self.member.activities:
            rest = self._goals.limits.min_rest if activity.is_work else 0
            start, end = self._span(activity.start - rest, activity.end + rest)
            clear &= (trips["end"] <= start) | (trips["start"] >= end)
        return clear

    def _days(self) -> Records:
        on, off, goals = self._empty.days_on, self._empty.days_off, self._goals
        count = self.prepared.network.horizon + 1
        days = np.zeros(count, dtype=DAY)
        days["off_points"][list(off)] = goals.day_off_points[list(off)]
        days["closed"][list(goals.required_days_off)] = True
        days["fixed"] = [day in on for day in range(count)]
        days["run_before"] = [_run(on, day - 1, -1) for day in range(count)]
        days["run_from"] = [_run(on, day, 1) for day in range(count)]
        free = 0
        for day in reversed(range(count)):
            days["free_from"][day] = free = free + 1 if day in off else 0
        return days

    def _block_points(self) -> Ints:
        points = np.zeros(self._goals.period.length + 1, dtype=np.int32)
        for length, worth in self._goals.block_points:
            points[length:] += worth
        points[: self._goals.limits.min_block_off] = IMPOSSIBLE
        return points


def _run(days: frozenset[int], start: int, step: int) -> int:
    length = 0
    while start + step * length in days:
        length += 1
    return length
