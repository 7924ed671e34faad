"""Wishes about a more senior colleague, which mean something only once that colleague has a line."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from optimizer.problem import CrewMember, Problem


def names_colleagues(member: CrewMember) -> bool:
    return any(wish.colleagues_named for wish in member.bid)


def resolve(problem: Problem, rank: int, trips_of: Callable[[int], Iterable[str] | None]) -> CrewMember:
    """The crew member with such wishes made concrete. `trips_of` gives a senior's trip keys, or None on reserve."""
    member = problem.crew[rank]
    named = {problem.rank_of.get(employee, rank) for wish in member.bid for employee in wish.colleagues_named}
    lines = {
        problem.crew[senior].employee: problem.timetable.line(problem.crew[senior], keys)
        for senior in named
        if senior < rank and (keys := trips_of(senior)) is not None
    }
    return replace(member, bid=tuple(wish.beside(lines) for wish in member.bid)) if lines else member
