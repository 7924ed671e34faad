"""What is gained and lost in going from one line, or reserve month, to another."""

from dataclasses import dataclass

from optimizer.advice.wishes import days_refused, merit
from optimizer.advice.words import quoted, say_days, some_of
from optimizer.line import Line
from optimizer.preferences import Bid
from optimizer.preferences.base import Preference
from optimizer.preferences.criteria import WHERE
from optimizer.preferences.days import DaysOff, counted
from optimizer.preferences.flying import AvoidTrips, PreferTrips


@dataclass(frozen=True)
class Losses:
    #: The greatest loss first.
    wishes: Bid
    #: Follows "would".
    text: str

    def __bool__(self) -> bool:
        return bool(self.wishes)


def gain(wish: Preference, line: Line, other: Line) -> str:
    """Follows "you could"."""
    if isinstance(wish, DaysOff):
        before, after = set(days_refused(wish, line)), set(days_refused(wish, other))
        instead = f" in place of {say_days(line.period, after - before)}" if after - before else ""
        hours = "" if wish.between is None else "those hours of "
        return f"have {hours}{say_days(line.period, before - after)} off{instead}"
    if isinstance(wish, PreferTrips):
        return f"have {_flying(wish, other)}"
    if isinstance(wish, AvoidTrips):
        return f"cut it to {_flying(wish, other)}" if _matching_days(wish, other) else "avoid them all"
    return "have this" if wish.judge(other).granted else "come closer to this"


def losses(wishes: Bid, gaining: Preference, line: Line, other: Line) -> Losses:
    worse = [wish for wish in dict.fromkeys(wishes) if wish != gaining and merit(wish, other) < merit(wish, line)]
    worse.sort(key=lambda wish: (not wish.required, wish.judge(other).points - wish.judge(line).points))
    days_off = [wish for wish in worse if isinstance(wish, DaysOff)]
    days = {day for wish in days_off for day in days_refused(wish, other) if wish.is_free(line, day)}
    lost = [f"your {'day' if len(days) == 1 else 'days'} off on {say_days(line.period, days)}"] if days else []
    other_costs = []
    for wish in worse:
        if isinstance(wish, PreferTrips) and wish.where.tests:
            lost.append(f"{'some of ' if merit(wish, other) else ''}your {WHERE.say(wish.where)}")
        elif isinstance(wish, AvoidTrips) and wish.where.tests:
            other_costs.append(f"have to fly {'more ' if merit(wish, line) else ''}{WHERE.say(wish.where)}")
        elif not wish.judge(line).granted and wish not in days_off:
            other_costs.append(f"do worse on {quoted(wish)}")
        elif wish not in days_off:
            lost.append(quoted(wish))
    costs = [*([f"lose {some_of(lost)}"] if lost else []), *other_costs]
    return Losses(tuple(worse), some_of(costs))


def _matching_days(wish: PreferTrips | AvoidTrips, line: Line) -> list[int]:
    return [trip.days for trip in line.trips if wish.where.matches(trip)]


def _flying(wish: PreferTrips | AvoidTrips, line: Line) -> str:
    days = _matching_days(wish, line)
    return f"{counted(len(days), 'such trip')} ({counted(sum(days), 'day')})"
