"""Prefer Off and Avoid filter only the Award lines below them; points know no above and below.

Where the difference shows in the period's trips, a line gets the other as an exception.
"""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from bidding.formats.navblue.statement import Role, Statement
from optimizer.preferences.criteria import MAX_DEPTH, MAX_TESTS, Where, all_of, none_of
from optimizer.preferences.trip_index import TripIndex

#: For one line. More would make a sentence that nobody can read.
MAX_EXCEPTIONS = 12


def exclude(statement: Statement, others: Sequence[Statement]) -> None:
    """Narrow the statement's trips to those that the others leave."""
    for other in others:
        if statement.trips is None or other.trips is None:
            continue
        room = statement.exceptions < MAX_EXCEPTIONS
        if not (room and fits(narrowed := all_of([statement.trips, none_of([other.trips])]))):
            statement.approximate("It overlaps too many lines to make an exception for each.")
            return
        statement.trips = narrowed
        statement.exceptions += 1


def fits(where: Where) -> bool:
    return where.size <= MAX_TESTS and where.depth <= MAX_DEPTH


def respect_order(group: Sequence[Statement], points: Mapping[Statement, int], index: TripIndex) -> None:
    """`points` is the least that each statement earns or costs for a day."""
    plain = [each for each in group if each.wish and not each.names_colleague]
    matching = {each: index.matching(each.trips) for each in plain if each.trips is not None}
    awards: list[Statement] = []
    #: For each filter so far, the trips that it took away.
    filtered: dict[Statement, NDArray[np.bool_]] = {}
    awarded = np.zeros(len(index.trips), dtype=np.bool_)
    worth = np.zeros(len(index.trips), dtype=np.int64)
    exceptions: dict[Statement, list[Statement]] = {}
    for statement in plain:
        if statement.role is Role.AWARD:
            gain = points[statement] * index.days * matching[statement]
            exceptions[statement] = []
            for above, taken in filtered.items():
                cost = points[above] * (index.days if _is_avoid(above) else 1)
                if (taken & (gain > 0) & (worth + gain >= cost)).any():
                    exceptions[statement].append(above)
                    gain = gain * ~matching[above]
            worth += gain
            awards.append(statement)
            awarded |= matching[statement] & ~np.any([np.zeros_like(awarded), *filtered.values()], axis=0)
        elif statement in matching:
            if statement.must or _is_avoid(statement):
                exceptions[statement] = [above for above in awards if (matching[above] & matching[statement]).any()]
            if not statement.must:
                filtered[statement] = matching[statement] & ~awarded
        elif statement.role is Role.FILTER and statement.must and awards:
            statement.approximate("These hours are kept free even of trips that the Award lines above ask for.")
    # From the bottom up, so that each exception is a line as it was written.
    for statement, others in reversed(exceptions.items()):
        if others:
            _give_way(statement, others)


def _is_avoid(statement: Statement) -> bool:
    return statement.wish is not None and statement.wish["type"] == "avoid_trips"


def _give_way(statement: Statement, others: Sequence[Statement]) -> None:
    if statement.role is Role.AWARD:
        statement.remark("It leaves out trips that a line above filters.")
    else:
        # Days off know no exceptions, so they become the trips that would take them.
        statement.wish = {"type": "avoid_trips"}
        statement.remark("It does not apply to trips that an Award line above asks for.")
        if any(other.wish and "limit" in other.wish for other in others):
            statement.approximate("That exception goes beyond the Limit of the line above.")
    exclude(statement, others)
