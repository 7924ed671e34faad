"""A `where`, and ways to take one apart and put one together."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from optimizer.preferences.criteria.catalogue import CRITERIA
from optimizer.trips import Trip

#: (criterion name, wanted value) pairs, with no name twice.
Tests = tuple[tuple[str, Any], ...]


@dataclass(frozen=True)
class Where:
    """A trip matches if it satisfies every part. An empty `where` matches all trips."""

    #: At least one of the trip's values passes each of these.
    tests: Tests = ()
    #: The trip has values, and they all pass.
    every: Tests = ()
    #: Applies to `tests` and `every`, not to the nested parts.
    count_deadheads: bool = False
    all_of: tuple["Where", ...] = ()
    any_of: tuple["Where", ...] = ()
    none_of: tuple["Where", ...] = ()

    def matches(self, trip: Trip) -> bool:
        return (
            all(clause.matches(trip) for clause in self.own_clauses())
            and all(part.matches(trip) for part in self.all_of)
            and (not self.any_of or any(part.matches(trip) for part in self.any_of))
            and not any(part.matches(trip) for part in self.none_of)
        )

    @property
    def nested(self) -> tuple["Where", ...]:
        return (*self.all_of, *self.any_of, *self.none_of)

    @property
    def needs_legs(self) -> bool:
        return any(CRITERIA[name].needs_legs for name, _ in (*self.tests, *self.every)) or any(
            part.needs_legs for part in self.nested
        )

    @property
    def size(self) -> int:
        """How many tests it holds, at any depth; an empty `where` counts as one."""
        return len(self.tests) + len(self.every) + sum(part.size for part in self.nested) or 1

    @property
    def depth(self) -> int:
        return max((part.depth + 1 for part in self.nested), default=0)

    def own_clauses(self) -> Iterator["Clause"]:
        for every, tests in ((False, self.tests), (True, self.every)):
            for name, wanted in tests:
                yield Clause(name, wanted, every, self.count_deadheads and bool(CRITERIA[name].fact_with_deadheads))

    def parts(self) -> list["Clause | Where"]:
        """What must all hold: single tests where possible, and otherwise a `where` with only `any_of` or `none_of`."""
        parts: list[Clause | Where] = [*self.own_clauses(), *(part for each in self.all_of for part in each.parts())]
        if self.any_of:
            parts.append(Where(any_of=self.any_of))
        for excluded in self.none_of:
            clause = excluded.as_clause()
            parts.append(clause._replace(negated=not clause.negated) if clause else Where(none_of=(excluded,)))
        return parts

    def as_clause(self) -> "Clause | None":
        """The single test that this amounts to, if it is one."""
        parts = self.parts()
        return parts[0] if len(parts) == 1 and isinstance(parts[0], Clause) else None


class Clause(NamedTuple):
    """One test, with everything that qualifies it."""

    name: str
    wanted: Any
    every: bool = False
    count_deadheads: bool = False
    negated: bool = False

    def matches(self, trip: Trip) -> bool:
        results = CRITERIA[self.name].results(trip, self.wanted, self.count_deadheads)
        return (bool(results) and all(results) if self.every else any(results)) != self.negated

    def as_where(self) -> Where:
        test = ((self.name, self.wanted),)
        where = Where(() if self.every else test, test if self.every else (), self.count_deadheads)
        return none_of([where]) if self.negated else where


def all_of(wheres: Iterable[Where]) -> Where:
    """Nests only what cannot share one `where`."""
    whole = Where()
    for where in wheres:
        whole = _merged(whole, where) or replace(whole, all_of=(*whole.all_of, where))
    return whole


def any_of(wheres: Iterable[Where]) -> Where:
    choices = _choices(wheres)
    if Where() in choices:
        return Where()
    if not choices:
        return none_of([Where()])
    return choices[0] if len(choices) == 1 else Where(any_of=choices)


def none_of(wheres: Iterable[Where]) -> Where:
    return Where(none_of=_choices(wheres))


def _choices(wheres: Iterable[Where]) -> tuple[Where, ...]:
    """Without repeats, and with alternatives within alternatives brought up a level."""
    lists = (where.any_of if where.any_of and where == Where(any_of=where.any_of) else (where,) for where in wheres)
    return tuple(dict.fromkeys(choice for choices in lists for choice in choices))


def _merged(one: Where, other: Where) -> Where | None:
    clauses = [*one.own_clauses(), *other.own_clauses()]
    counting = {clause.count_deadheads for clause in clauses if CRITERIA[clause.name].fact_with_deadheads}
    repeated = len({(clause.name, clause.every) for clause in clauses}) < len(clauses)
    if repeated or len(counting) > 1 or (one.any_of and other.any_of):
        return None
    return Where(
        _in_order(one.tests + other.tests),
        _in_order(one.every + other.every),
        any(counting),
        one.all_of + other.all_of,
        one.any_of + other.any_of,
        one.none_of + other.none_of,
    )


def _in_order(tests: Tests) -> Tests:
    wanted = dict(tests)
    return tuple((name, wanted[name]) for name in CRITERIA if name in wanted)
