"""Wishes about a whole month, as machines that read it one day at a time."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

#: The two final states. Any other is 0 or more.
WON, LOST = -1, -2


@dataclass(frozen=True)
class Tracker(ABC):
    points: int

    @property
    def start(self) -> int:
        return 0

    @abstractmethod
    def step(self, state: int, day: int, *, on: bool) -> int: ...

    def finish(self, state: int) -> int:
        """For a month that ends undecided."""
        return LOST


@dataclass(frozen=True)
class AllOff(Tracker):
    #: In order.
    days: tuple[int, ...]

    def step(self, state: int, day: int, *, on: bool) -> int:
        if on and day in self.days:
            return LOST
        return WON if day == self.days[-1] else state


@dataclass(frozen=True)
class Weekends(Tracker):
    """The state is twice the weekends had, and one more after a Saturday off."""

    saturdays: tuple[int, ...]
    wanted: int

    def step(self, state: int, day: int, *, on: bool) -> int:
        had, saturday_off = divmod(state, 2)
        had += saturday_off and not on
        return WON if had >= self.wanted else 2 * had + (day in self.saturdays and not on)


@dataclass(frozen=True)
class BlockOff(Tracker):
    """The state is the days off in a row so far."""

    within: range
    days: int

    def step(self, state: int, day: int, *, on: bool) -> int:
        if day >= self.within.stop:
            return LOST
        length = 0 if on or day not in self.within else state + 1
        return WON if length >= self.days else length


@dataclass(frozen=True)
class Rhythm(Tracker):
    """The state is twice the length of the present stretch, and one more if it is of days on."""

    min_days_on: int
    max_days_on: int
    min_break: int
    #: Days of work in a row just before the period, and just after it.
    on_before: int
    on_after: int

    @property
    def start(self) -> int:
        return 2 * self.on_before + 1 if self.on_before else 2 * self.min_break

    def step(self, state: int, day: int, *, on: bool) -> int:
        length, was_on = divmod(state, 2)
        if on:
            too_soon = not was_on and length < self.min_break
            length = length + 1 if was_on else 1
            return LOST if too_soon or length > self.max_days_on else 2 * length + 1
        if was_on:
            return LOST if day > 0 and length < self.min_days_on else 2
        return 2 * min(length + 1, self.min_break)

    def finish(self, state: int) -> int:
        length, on = divmod(state, 2)
        return LOST if on and length + self.on_after > self.max_days_on else WON
