"""A reserve's wishes in the terms that the search for a month understands."""

from dataclasses import replace

import numpy as np

from optimizer.limits import UNLIMITED
from optimizer.line import Line, runs
from optimizer.preferences import Bid
from optimizer.preferences.base import WHOLE_LINE_DAYS, Preference
from optimizer.preferences.days import DaysOff, WeekendsOff
from optimizer.preferences.groups import Group, reserve_group, split_groups
from optimizer.preferences.on_call import OnCall
from optimizer.preferences.rhythm import DaysOffBlock, MaxDaysOn, MinDaysOff, Pattern
from optimizer.reserve.trackers import AllOff, BlockOff, Rhythm, Tracker, Weekends
from optimizer.times import WEEKDAYS


def group_for_reserve(bid: Bid) -> Group:
    return reserve_group(bid) or split_groups(bid)[0]


def counts_on_reserve(group: Group, wish: Preference) -> bool:
    return wish.on_reserve and (group.is_reserve or wish.on_line)


def reserve_wishes(bid: Bid) -> Bid:
    group = group_for_reserve(bid)
    return tuple(wish for wish in group.wishes if counts_on_reserve(group, wish))


class Aims:
    """`empty` is the person's month with no day on call."""

    def __init__(self, empty: Line) -> None:
        self._empty = empty
        self.on_call_points = np.zeros(empty.period.length)
        self.trackers: list[Tracker] = []

    def add(self, wish: Preference, weight: int) -> None:
        period = self._empty.period
        match wish:
            case DaysOff():
                self._add_days_off(wish, weight)
            case OnCall():
                self.on_call_points[wish.days_in(period)] += weight
            case WeekendsOff():
                saturdays = tuple(day for day, when in enumerate(period.dates) if WEEKDAYS[when.weekday()] == "sat")
                self.trackers.append(Weekends(weight * 2 * wish.weekends, saturdays, wish.weekends))
            case DaysOffBlock():
                first, last = period.day_of(wish.first or period.first_day), period.day_of(wish.last or period.last_day)
                self.trackers.append(BlockOff(weight * wish.days, range(first, last + 1), wish.days))
            case MaxDaysOn():
                self._add_rhythm(weight, 1, wish.days, 1)
            case MinDaysOff():
                self._add_rhythm(weight, 1, UNLIMITED, wish.days)
            case Pattern():
                self._add_rhythm(weight, wish.min_days_on, wish.max_days_on, wish.days_off)

    def _add_days_off(self, wish: DaysOff, weight: int) -> None:
        wished = wish.days_in(self._empty.period)
        needs = [self._days_that_spoil(wish, day) for day in wished if wish.is_free(self._empty, day)]
        if wish.all_or_nothing:
            weight *= len(wished)
            needs = [sorted({day for days in needs for day in days})] if len(needs) == len(wished) else []
        for days in needs:
            if len(days) > 1:
                self.trackers.append(AllOff(weight, tuple(days)))
            else:
                self.on_call_points[days] -= weight

    def _days_that_spoil(self, wish: DaysOff, day: int) -> list[int]:
        """Part of a day may run into the next."""
        if wish.between is None:
            return [day]
        days = self._empty.days_off.intersection((day, day + 1))
        return [each for each in sorted(days) if not wish.is_free(replace(self._empty, on_call=frozenset([each])), day)]

    def _add_rhythm(self, weight: int, least: int, most: int, min_break: int) -> None:
        if self._empty.most_days_on <= most:
            work, length = runs(self._empty.days_on), self._empty.period.length
            before = sum(-run.start for run in work if -1 in run)
            after = sum(run.stop - length for run in work if length in run)
            self.trackers.append(Rhythm(weight * WHOLE_LINE_DAYS, least, most, min_break, before, after))
