import os
import subprocess
import sys
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

import airportsdata
import pytest

from bidding.demo import generate_problem
from bidding.formats.case_writer import case_texts
from optimizer import ActivityKind, InputError, Line
from optimizer.rules.regulations import REGULATIONS

MARCH = date(2027, 3, 1)
#: The demo keeps to the core of the language, which any reader of case files knows.
CORE_TYPES = {"days_off", "prefer_trips", "avoid_trips", "credit", "max_days_on", "days_off_block"}
CORE_TESTS = {
    *("trip", "report_date", "report_weekday", "layover", "landing", "report_time", "release_time"),
    *("days", "credit", "daily_credit", "most_legs_in_duty", "deadheads"),
}


@pytest.fixture(scope="module")
def demo():
    return generate_problem(first_day=MARCH)


def test_size_and_texture(demo):
    trips, period = demo.timetable.trips, demo.timetable.period
    legs = [leg for trip in trips for duty in trip.duties for leg in duty.legs]
    assert (period.first_day, period.last_day) == (MARCH, date(2027, 3, 31))
    assert len(demo.crew) == 104
    assert 440 <= len(trips) <= 500
    assert {trip.days for trip in trips} == {1, 2, 3, 4}
    assert len({trip.number for trip in trips}) < 0.8 * len(trips)
    assert {leg.destination for leg in legs} <= airportsdata.load("IATA").keys()
    assert 0.01 < sum(leg.deadhead for leg in legs) / len(legs) < 0.08
    assert any(trip.release.hour < 8 for trip in trips), "red-eyes"
    assert any(trip.last_date > period.last_day for trip in trips)
    kinds = {activity.kind for member in demo.crew for activity in member.activities}
    assert kinds == {ActivityKind.CARRY_IN, ActivityKind.TRAINING, ActivityKind.VACATION}


def test_bids_use_every_core_type_and_test_and_no_other(demo):
    wishes = [wish for member in demo.crew for wish in member.bid]
    assert {wish.type for wish in wishes} == CORE_TYPES
    assert {name for wish in wishes for name in wish.to_json().get("where", ())} == CORE_TESTS
    assert 0 < sum(wish.required for wish in wishes) < 15
    assert 0 < sum(not member.bid for member in demo.crew) < 15


@pytest.mark.parametrize("first_day", [*(date(2027, month, 1) for month in range(1, 13)), date(2028, 2, 1)], ids=str)
def test_each_trip_of_any_month_can_be_flown(first_day):
    timetable = generate_problem(first_day=first_day, seed=first_day.month, scale=0.4).timetable
    for trip in timetable.trips:
        legs = [leg for duty in trip.duties for leg in duty.legs]
        assert 1 <= trip.days <= 4
        assert legs[0].origin == legs[-1].destination == timetable.period.base
        assert all(a.destination == b.origin and a.arrives < b.departs for a, b in pairwise(legs))
        assert all(b.report - a.release >= timedelta(hours=10) for a, b in pairwise(trip.duties))
        for duty in trip.duties:
            at_night = duty.report.astimezone(timetable.period.zone).hour < 5
            assert duty.legs[-1].arrives - duty.report <= timedelta(hours=9 if at_night else 11)
            assert sum((leg.arrives - leg.departs for leg in duty.legs), timedelta()) <= timedelta(hours=8)
        alone = Line(timetable.period, (), (trip,))
        assert not [fault for rule in REGULATIONS["far117"] for fault in rule.faults(alone)]


@pytest.mark.parametrize(("scale", "crew", "open_limit"), [(0.1, 10, 1), (3, 312, 6)])
def test_flying_grows_with_the_crew(scale, crew, open_limit):
    problem = generate_problem(first_day=MARCH, scale=scale)
    assert (len(problem.crew), problem.award.max_open_per_day) == (crew, open_limit)
    assert 60 < sum(trip.credit for trip in problem.timetable.trips) / 60 / crew < 73


def test_a_seed_keeps_its_people_from_month_to_month():
    def people(first_day, seed):
        return [member.employee for member in generate_problem(first_day=first_day, seed=seed, scale=0.1).crew]

    assert people(MARCH, 1) == people(date(2027, 4, 1), 1) != people(MARCH, 2)


def test_another_process_generates_the_same_case():
    program = (
        "import datetime, bidding.demo as demo, bidding.formats.case_writer as writer;"
        "print(writer.case_texts(demo.generate_problem(first_day=datetime.date(2027, 3, 1), scale=0.2)))"
    )
    environment, root = os.environ | {"PYTHONHASHSEED": "1"}, Path(__file__).parents[2]
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, cwd=root, text=True)
    assert printed == f"{case_texts(generate_problem(first_day=MARCH, scale=0.2))}\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [({"first_day": date(2027, 3, 2)}, "not the first of a month"), ({"first_day": MARCH, "scale": 0}, "scale must")],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        generate_problem(**arguments)
