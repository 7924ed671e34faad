"""Variations on a wish, to judge or search with."""

from collections.abc import Iterable
from dataclasses import replace

from optimizer.errors import InputError
from optimizer.line import Line
from optimizer.period import Period
from optimizer.preferences import Bid
from optimizer.preferences.base import MAX_POINTS, Importance, Preference
from optimizer.preferences.days import DaysOff
from optimizer.preferences.flying import PreferTrips


def by_itself(wish: Preference) -> Preference:
    return replace(wish, importance=Importance.LOW, points=None)


def merit(wish: Preference, line: Line) -> int:
    """How well the line serves the wish, whatever its importance."""
    return by_itself(wish).judge(line).points


def boosted(wish: Preference) -> Preference:
    return replace(wish, importance=Importance.HIGH, points=MAX_POINTS)


def pressed(wish: Preference, line: Line) -> Preference:
    """The wish at its strongest, but for preferred trips only one more than `line` has: the least that would do."""
    if isinstance(wish, PreferTrips):
        wish = replace(wish, limit=wish.judge(line).met + 1)
    return boosted(wish)


def forced(wish: Preference) -> Preference | None:
    """None if the wish cannot be required, or would then ask for something else."""
    if isinstance(wish, PreferTrips):
        return None
    try:
        return replace(wish, importance=Importance.REQUIRED, points=None)
    except InputError:
        return None


def on_days(wish: DaysOff, period: Period, days: Iterable[int]) -> DaysOff:
    return replace(wish, dates=tuple(map(period.date_of, sorted(days))), weekdays=())


def days_refused(wish: DaysOff, line: Line) -> list[int]:
    return [day for day in wish.days_in(line.period) if not wish.is_free(line, day)]


def counts_on_line(wish: Preference) -> bool:
    """Wishes about colleagues are left out, so that advice tells nothing of their lines."""
    return wish.on_line and not wish.colleagues_named


def required_of(wishes: Iterable[Preference]) -> Bid:
    return tuple(wish for wish in wishes if wish.required)
