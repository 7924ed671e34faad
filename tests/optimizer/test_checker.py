"""Each rule at its boundary minute, in the checker and in the search alike."""

from dataclasses import replace
from datetime import date

import pytest

from optimizer import (
    Activity,
    ActivityKind,
    Award,
    CrewMember,
    Duty,
    Leg,
    Problem,
    Roster,
    Rules,
    SeniorityAward,
    Timetable,
    Trip,
    check,
    read_bid,
)
from optimizer.lines.bidder import Bidder
from tests.optimizer.small import moment, period_of

PERIOD = period_of(31, first_day=date(2026, 1, 1))
LOOSE = Rules(min_credit=0, max_credit=30_000, min_rest=0, max_days_on=99, min_days_off=0)
HOUR, DAY = 60, 1440


def trip(start, minutes=HOUR, *, flying=30, credit=60):
    report, release = moment(PERIOD, start), moment(PERIOD, start + minutes)
    leg = Leg(
        flight="1", origin="HUB", destination="HUB", departs=moment(PERIOD, start + minutes - flying), arrives=release
    )
    duty = Duty(report=report, release=release, legs=(leg,))
    return Trip(number=f"T{start}", report=report, release=release, credit=credit, duties=(duty,))


def activity(kind, start, minutes):
    return Activity(kind=kind, begins=moment(PERIOD, start), ends=moment(PERIOD, start + minutes))


def problem_of(trips, activities=(), bid=(), **rules):
    timetable = Timetable(period=PERIOD, rules=replace(LOOSE, **rules), trips=tuple(trips))
    member = CrewMember(employee="1", seniority=1, activities=tuple(activities), bid=read_bid(list(bid)))
    return Problem(timetable=timetable, crew=(member,), award=SeniorityAward(max_open_per_day=0))


def flying_everything(problem, **changes):
    return Award(**{"employee": "1", "trips": tuple(problem.timetable.by_key), "score": 0} | changes)


def spaced(count, every, minutes, extra, **options):
    """So many like trips, of which the last is `extra` minutes longer."""
    return [trip(number * every, minutes + extra * (number == count - 1), **options) for number in range(count)]


PART_117 = {"regulation": "far117"}
#: Each makes a line that is just legal, or that is over by one (minute or day), and names the fault.
BOUNDARIES = {
    "under the minimum of 1:00": lambda over: problem_of([trip(0, credit=60 - over)], min_credit=60),
    "over the maximum of 1:00": lambda over: problem_of([trip(0, credit=60 + over)], max_credit=60),
    "rest next to T0": lambda over: problem_of([trip(0), trip(13 * HOUR - over)], min_rest=12 * HOUR),
    "rest next to training": lambda over: problem_of(
        [trip(over)], [activity(ActivityKind.TRAINING, 13 * HOUR, HOUR)], min_rest=12 * HOUR
    ),
    "overlaps vacation": lambda over: problem_of(
        [trip(DAY - HOUR + over)], [activity(ActivityKind.VACATION, DAY, DAY)], min_rest=12 * HOUR
    ),
    "3 days on in a row": lambda over: problem_of(
        [trip(DAY - HOUR + over)], [activity(ActivityKind.CARRY_IN, -5 * HOUR, HOUR)], max_days_on=2
    ),
    "29 days off": lambda over: problem_of([trip(DAY - HOUR + over)], min_days_off=30),
    "117.23(b)(1)": lambda over: problem_of(
        [*spaced(10, 2 * DAY, 10 * HOUR, 0, flying=10 * HOUR)[:9], trip(20 * DAY, 11 * HOUR, flying=10 * HOUR + over)],
        **PART_117,
    ),
    "117.23(c)(1)": lambda over: problem_of(spaced(5, DAY, 12 * HOUR, over), **PART_117),
    "117.23(c)(2)": lambda over: problem_of(spaced(10, 2 * DAY + 12 * HOUR, 19 * HOUR, over), **PART_117),
    "117.25(b)": lambda over: problem_of([*spaced(6, DAY, HOUR, 0), trip(5 * DAY + 18 * HOUR + over)], **PART_117),
    "a required wish": lambda over: problem_of(
        [trip(DAY - HOUR + over)], bid=[{"type": "days_off", "dates": ["2026-01-02"], "importance": "required"}]
    ),
}


@pytest.mark.parametrize("fault", BOUNDARIES)
@pytest.mark.parametrize("over", [0, 1])
def test_boundary(fault, over):
    problem = BOUNDARIES[fault](over)
    faults = check(problem, Roster((flying_everything(problem),)))
    assert [fault in text for text in faults] == [True] * over
    all_trips = tuple(range(len(problem.timetable.trips)))
    assert Bidder(problem.timetable, problem.crew[0]).score(all_trips) == (None if over else 0)


def test_a_roster_that_does_not_fit_its_problem():
    problem = problem_of([trip(0)])
    award = flying_everything(problem)
    assert check(problem, Roster(())) == ["the roster must hold one award for each crew member, in seniority order"]
    assert check(problem, Roster((replace(award, score=5),))) == ["1: the line scores 0, not 5"]
    assert check(problem, Roster((replace(award, trips=("X/2026-01-01",)),))) == ["1: there is no trip X/2026-01-01"]
    two = replace(problem, crew=(*problem.crew, CrewMember(employee="2", seniority=2)))
    assert check(two, Roster((award, replace(award, employee="2")))) == [
        "T0/2026-01-01 is awarded 2 times; its seats are 1"
    ]
