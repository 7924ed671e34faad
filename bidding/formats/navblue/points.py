"""Turns order into points."""

from collections.abc import Sequence
from datetime import date

from bidding.formats.navblue.statement import Json, Statement
from optimizer import Period
from optimizer.preferences.base import MAX_POINTS

_IMPORTANCES = ((100, "high"), (10, "medium"), (1, "low"))


def falling_points(ranks: Sequence[int]) -> list[list[int]]:
    """Points for each rank of each line, always falling: tenfold from line to line, or as steeply as fits."""
    count = len(ranks)
    top = 100 if count <= 3 and sum(ranks[2:]) <= 1 and sum(ranks[1:]) <= 10 else MAX_POINTS
    # The ranks within a line use only the upper half of its step, to stay clear of the next line.
    depths = [line + rank / (2 * size) for line, size in enumerate(ranks) for rank in range(size)]
    step = min(10, top ** (1 / max(count - 1, 1)))
    points: list[int] = []
    for position, depth in enumerate(depths):
        room_for_the_rest = len(depths) - position
        points.append(min(max(round(top / step**depth), room_for_the_rest), points[-1] - 1 if points else top))
    remaining = iter(points)
    return [[next(remaining) for _ in range(size)] for size in ranks]


def importance(points: int) -> Json:
    """The importance at or below these points, and the points too unless it gives just that many."""
    usual, name = next(level for level in _IMPORTANCES if points >= level[0])
    return {"importance": name} if points == usual else {"importance": name, "points": points}


def ranks_of(statement: Statement, period: Period) -> list[list[tuple[str, list[str]]]]:
    """The items of a Prefer Off, a rank each. Dates of other periods can earn nothing, so they share the last."""
    if statement.must or len(statement.ranked) < 2:
        return []
    inside, outside = [], []
    for key, days in statement.ranked:
        if key == "weekdays" or any(period.first_day <= date.fromisoformat(day) <= period.last_day for day in days):
            inside.append([(key, days)])
        else:
            outside.append((key, days))
    return [*inside, outside] if outside else inside
