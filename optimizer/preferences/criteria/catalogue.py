"""The tests that a `where` can put to a trip. A new test is one new row; forms and the API follow by themselves."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any

from optimizer.preferences.criteria import facts
from optimizer.preferences.values import (
    CLOCK,
    COUNT,
    DATE,
    DURATION,
    MOMENT,
    PERCENT,
    WEEKDAY,
    WORD,
    YES,
    Bounds,
    Kind,
    list_of,
    range_of,
    wall_minute,
)
from optimizer.trips import Leg, Trip

Fact = Callable[[Trip], Iterable[Any]]


@dataclass(frozen=True)
class Criterion:
    """`fact` gives the values to test: one for the whole trip, or one for each leg, duty, layover or day."""

    name: str
    label: str
    #: Completes "trips that ..."; `(s)` follows the number before it.
    phrase: str
    kind: Kind
    fact: Fact
    #: Only if a trip can have several values: what each belongs to, and the phrase for when all must pass.
    part: str = ""
    every_phrase: str = ""
    needs_legs: bool = False
    #: Only if `fact` leaves deadheads out and `count_deadheads` can bring them in.
    fact_with_deadheads: Fact | None = None
    #: The heading under which a form tucks it away; the common tests have none.
    topic: str = ""
    hint: str = ""

    def values(self, trip: Trip, count_deadheads: bool) -> Iterable[Any]:
        return self.fact_with_deadheads(trip) if count_deadheads and self.fact_with_deadheads else self.fact(trip)

    def results(self, trip: Trip, wanted: Any, count_deadheads: bool) -> list[bool]:
        values = self.values(trip, count_deadheads)
        if isinstance(wanted, Bounds):
            return [wanted.holds(value) for value in values]
        return [value in wanted if isinstance(wanted, tuple) else value for value in values]


_of_legs = partial(Criterion, needs_legs=True)


def _of_flown_legs(
    name: str, label: str, phrase: str, kind: Kind, fact: Callable[[list[Sequence[Leg]]], Iterable[Any]], **rest: Any
) -> Criterion:
    """`fact` is given the legs that count, duty by duty."""
    return _of_legs(
        name,
        label,
        phrase,
        kind,
        lambda trip: fact([duty.operated_legs for duty in trip.duties]),
        fact_with_deadheads=lambda trip: fact([duty.legs for duty in trip.duties]),
        **rest,
    )


def _by_date_and_weekday(
    name: str, label: str, phrase: str, dates: Callable[[Trip], Iterable[date]], **rest: Any
) -> tuple[Criterion, Criterion]:
    def weekdays(trip: Trip) -> Iterable[int]:
        return map(date.weekday, dates(trip))

    return (
        Criterion(f"{name}_date", f"{label} date", phrase, list_of(DATE), dates, **rest),
        Criterion(f"{name}_weekday", f"{label} weekday", phrase, list_of(WEEKDAY), weekdays, **rest),
    )


_WORDS, _CLOCKS, _MOMENTS = list_of(WORD), range_of(CLOCK), range_of(MOMENT)
_COUNTS, _DURATIONS = range_of(COUNT), range_of(DURATION)
_WHEN, _PAY, _LAYOVERS, _DUTIES, _LEGS = "Dates and times", "Credit and hours", "Layovers", "Duties", "Legs"
_LOCAL = "By the local clock."

# fmt: off
_ROWS = (
    Criterion("trip", "Trip number", "are numbered {}", _WORDS, lambda trip: [trip.number]),
    *_by_date_and_weekday("report", "Report", "report on {}", lambda trip: [trip.report.date()]),
    _of_legs("layover", "Layover in", "lay over in {}", _WORDS, lambda trip: trip.layovers,
             part="layover", every_phrase="lay over only in {}"),
    _of_flown_legs("landing", "Landing in", "land in {}", _WORDS,
                   lambda duties: [leg.destination for legs in duties for leg in legs],
                   part="landing", every_phrase="land only in {}"),
    Criterion("report_time", "Report time", "report {}", _CLOCKS, lambda trip: [facts.clock(trip.report)]),
    Criterion("release_time", "Release time", "release {}", _CLOCKS, lambda trip: [facts.clock(trip.release)]),
    Criterion("days", "Length in days", "last {} day(s)", _COUNTS, lambda trip: [trip.days]),
    Criterion("credit", "Trip credit", "pay {} of credit", _DURATIONS, lambda trip: [trip.credit]),
    Criterion("daily_credit", "Credit per day", "pay {} a day", _DURATIONS, lambda trip: [trip.credit // trip.days]),

    Criterion("report_at", "Report date and time", "report {}", _MOMENTS,
              lambda trip: [wall_minute(trip.report)], topic=_WHEN),
    Criterion("release_at", "Release date and time", "release {}", _MOMENTS,
              lambda trip: [wall_minute(trip.release)], topic=_WHEN),
    *_by_date_and_weekday("away", "Away on a", "are away on {}", facts.dates_away,
                          part="day", every_phrase="are away only on {}", topic=_WHEN,
                          hint="Any day from report to release."),
    *_by_date_and_weekday("departure", "First departure", "first depart on {}",
                          lambda trip: [moment.date() for moment in facts.first_departure(trip)],
                          needs_legs=True, topic=_WHEN),
    _of_legs("departure_time", "First departure time", "first depart {}", _CLOCKS,
             lambda trip: map(facts.clock, facts.first_departure(trip)), topic=_WHEN),

    Criterion("time_away", "Time away from base", "spend {} away from base", _DURATIONS,
              lambda trip: [trip.end - trip.start], topic=_PAY),
    Criterion("credit_percent", "Credit as % of time away", "pay {} of their time away", range_of(PERCENT),
              lambda trip: [100 * trip.credit // (trip.end - trip.start)], topic=_PAY),
    _of_legs("block", "Block time", "fly {} of block time", _DURATIONS,
             lambda trip: [facts.block_time(trip)], topic=_PAY),
    _of_legs("daily_block", "Block time per day", "fly {} of block time a day", _DURATIONS,
             lambda trip: [facts.block_time(trip) // trip.days], topic=_PAY),

    _of_legs("layover_length", "Layover length", "have a layover of {}", _DURATIONS, facts.layover_lengths,
             part="layover", every_phrase="have only layovers of {}", topic=_LAYOVERS),
    *_by_date_and_weekday("layover", "Layover", "lay over on {}", facts.layover_dates,
                          part="layover day", every_phrase="lay over only on {}",
                          needs_legs=True, topic=_LAYOVERS, hint=_LOCAL),
    _of_legs("layover_start", "Release to a layover", "start a layover {} local time", _CLOCKS,
             lambda trip: [facts.clock(duty.release) for duty in trip.duties[:-1]],
             part="layover", every_phrase="start every layover {} local time", topic=_LAYOVERS, hint=_LOCAL),
    _of_legs("layover_end", "Report after a layover", "report after a layover {} local time", _CLOCKS,
             lambda trip: [facts.clock(duty.report) for duty in trip.duties[1:]],
             part="layover", every_phrase="report after every layover {} local time", topic=_LAYOVERS, hint=_LOCAL),

    *_by_date_and_weekday("duty", "Duty", "have duty on {}", facts.duty_dates,
                          part="duty day", every_phrase="have duty only on {}", needs_legs=True, topic=_DUTIES),
    _of_legs("duty_start", "Duty start", "start a duty {} local time", _CLOCKS,
             lambda trip: [facts.clock(duty.report) for duty in trip.duties],
             part="duty", every_phrase="start every duty {} local time", topic=_DUTIES, hint=_LOCAL),
    _of_legs("duty_length", "Duty length", "have a duty of {}", _DURATIONS,
             lambda trip: [facts.minutes(duty.report, duty.release) for duty in trip.duties],
             part="duty", every_phrase="have only duties of {}", topic=_DUTIES),
    _of_legs("sit_length", "Sit between legs", "have a sit of {}", _DURATIONS, facts.sit_lengths,
             part="sit", every_phrase="have only sits of {}", topic=_DUTIES),
    _of_legs("deadhead_duty", "Deadhead-only duty", "have a deadhead-only duty", YES,
             lambda trip: [not duty.operated_legs for duty in trip.duties],
             part="duty", every_phrase="are all deadhead", topic=_DUTIES),

    _of_flown_legs("flight", "Flight number", "include flight {}", _WORDS,
                   lambda duties: [leg.flight for legs in duties for leg in legs],
                   part="leg", every_phrase="include only flight {}", topic=_LEGS),
    _of_flown_legs("redeye", "Red-eye", "have a red-eye", YES,
                   lambda duties: [facts.is_redeye(leg) for legs in duties for leg in legs],
                   part="leg", every_phrase="have only red-eyes", topic=_LEGS,
                   hint="A leg in the air at 03:00, by the clock at either end."),
    _of_flown_legs("legs", "Legs in the trip", "have {} leg(s)", _COUNTS,
                   lambda duties: [sum(map(len, duties))], topic=_LEGS),
    _of_flown_legs("duty_legs", "Legs in a duty", "have a duty with {} leg(s)", _COUNTS,
                   lambda duties: map(len, duties),
                   part="duty", every_phrase="have {} leg(s) in every duty", topic=_LEGS),
    _of_flown_legs("first_duty_legs", "Legs in the first duty", "have {} leg(s) in their first duty", _COUNTS,
                   lambda duties: map(len, duties[:1]), topic=_LEGS),
    _of_flown_legs("last_duty_legs", "Legs in the last duty", "have {} leg(s) in their last duty", _COUNTS,
                   lambda duties: map(len, duties[-1:]), topic=_LEGS),
    _of_flown_legs("most_legs_in_duty", "Legs in the busiest duty", "have {} leg(s) in their busiest duty", _COUNTS,
                   lambda duties: [max(map(len, duties), default=0)], topic=_LEGS),
    _of_legs("deadheads", "Deadheads", "have {} deadhead(s)", _COUNTS,
             lambda trip: [sum(leg.deadhead for duty in trip.duties for leg in duty.legs)], topic=_LEGS),
)
# fmt: on

CRITERIA = {criterion.name: criterion for criterion in _ROWS}
