"""The tests that a `where` can put to a trip. A new test is one new row in CRITERIA."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from optimizer.preferences.values import (
    CLOCK,
    COUNT,
    DATE,
    DURATION,
    WEEKDAY,
    WORD,
    Bounds,
    Kind,
    join_words,
    list_of,
    naming,
    range_of,
    read_object,
)
from optimizer.times import HOUR
from optimizer.trips import Trip


@dataclass(frozen=True)
class Criterion:
    """`fact` gives a collection for a list kind and a number for a range kind."""

    name: str
    label: str
    phrase: str
    kind: Kind
    fact: Callable[[Trip], Any]
    needs_legs: bool = False

    def passes(self, trip: Trip, wanted: Any) -> bool:
        if isinstance(wanted, Bounds):
            return wanted.holds(self.fact(trip))
        return any(value in wanted for value in self.fact(trip))


def _clock(moment: datetime) -> int:
    return moment.hour * HOUR + moment.minute


CRITERIA = {
    criterion.name: criterion
    for criterion in (
        Criterion("trip", "Trip number", "are numbered {}", list_of(WORD), lambda trip: [trip.number]),
        Criterion("report_date", "Report date", "report on {}", list_of(DATE), lambda trip: [trip.report.date()]),
        Criterion(
            "report_weekday", "Report weekday", "report on {}", list_of(WEEKDAY), lambda trip: [trip.report.weekday()]
        ),
        Criterion(
            "layover", "Layover in", "lay over in {}", list_of(WORD), lambda trip: trip.layovers, needs_legs=True
        ),
        Criterion(
            "landing",
            "Landing in",
            "land in {}",
            list_of(WORD),
            lambda trip: [leg.destination for duty in trip.duties for leg in duty.operated_legs],
            needs_legs=True,
        ),
        Criterion("report_time", "Report time", "report {}", range_of(CLOCK), lambda trip: _clock(trip.report)),
        Criterion("release_time", "Release time", "release {}", range_of(CLOCK), lambda trip: _clock(trip.release)),
        Criterion("days", "Length in days", "last {} day(s)", range_of(COUNT), lambda trip: trip.days),
        Criterion("credit", "Trip credit", "pay {} of credit", range_of(DURATION), lambda trip: trip.credit),
        Criterion(
            "daily_credit", "Credit per day", "pay {} a day", range_of(DURATION), lambda trip: trip.credit // trip.days
        ),
        Criterion(
            "most_legs_in_duty",
            "Legs in the busiest duty",
            "have {} leg(s) in their busiest duty",
            range_of(COUNT),
            lambda trip: max((len(duty.operated_legs) for duty in trip.duties), default=0),
            needs_legs=True,
        ),
        Criterion(
            "deadheads",
            "Deadheads",
            "have {} deadhead(s)",
            range_of(COUNT),
            lambda trip: sum(leg.deadhead for duty in trip.duties for leg in duty.legs),
            needs_legs=True,
        ),
    )
}


@dataclass(frozen=True)
class Where:
    """(criterion name, wanted value) pairs; a trip matches if it passes them all."""

    tests: tuple[tuple[str, Any], ...] = ()

    def matches(self, trip: Trip) -> bool:
        return all(CRITERIA[name].passes(trip, wanted) for name, wanted in self.tests)

    @property
    def needs_legs(self) -> bool:
        return any(CRITERIA[name].needs_legs for name, _ in self.tests)


def _read_where(value: object) -> Where:
    given = read_object(value, CRITERIA)
    tests = []
    for name, criterion in CRITERIA.items():
        if name in given:
            with naming(name):
                tests.append((name, criterion.kind.read(given[name])))
    return Where(tuple(tests))


def _write_where(where: Where) -> dict[str, Any]:
    return {name: CRITERIA[name].kind.write(wanted) for name, wanted in where.tests}


def _say_test(criterion: Criterion, wanted: Any) -> str:
    words = criterion.kind.say(wanted)
    return criterion.phrase.replace("(s)", "" if words.endswith(" 1") else "s").format(words)


def _say_where(where: Where) -> str:
    phrases = [_say_test(CRITERIA[name], wanted) for name, wanted in where.tests]
    return f"trips that {join_words(phrases, 'and')}" if phrases else "all trips"


WHERE = Kind("where", _read_where, _write_where, _say_where)
