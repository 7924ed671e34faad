from dataclasses import replace
from datetime import date, datetime
from random import Random
from zoneinfo import ZoneInfo

import pytest

from bidding.demo import generate_problem
from optimizer import Duty, InputError, Leg, Trip
from optimizer.preferences.criteria import CRITERIA, MAX_DEPTH, MAX_TESTS, WHERE, all_of, any_of, none_of
from optimizer.preferences.trip_index import TripIndex
from tests.wheres import random_where

BASE = ZoneInfo("America/New_York")


def at(text):
    return datetime.fromisoformat(f"2027-03-{text}:00")


def leg(flight, origin, destination, departs, arrives, deadhead=False):
    times = {"departs": at(departs), "arrives": at(arrives)}
    return Leg(flight=flight, origin=origin, destination=destination, deadhead=deadhead, **times)


# Friday night to Monday, over the weekend on which the clocks go forward.
DUTIES = (
    Duty(
        report=at("12T23:30-05"),
        release=at("13T01:45-06"),
        legs=(leg("10", "CLE", "ORD", "13T00:30-05", "13T01:30-06", deadhead=True),),
    ),
    Duty(
        report=at("13T15:00-06"),
        release=at("13T22:00-08"),
        legs=(
            leg("20", "ORD", "DEN", "13T16:00-06", "13T17:30-07"),
            leg("21", "DEN", "LAX", "13T18:30-07", "13T19:30-08", deadhead=True),
            leg("22", "LAX", "SFO", "13T20:15-08", "13T21:45-08"),
        ),
    ),
    Duty(
        report=at("14T21:00-07"),
        release=at("15T06:00-04"),
        legs=(leg("30", "SFO", "CLE", "14T22:00-07", "15T05:45-04"),),
    ),
)
TRIP = Trip(
    number="T1",
    report=DUTIES[0].report.astimezone(BASE),
    release=DUTIES[-1].release.astimezone(BASE),
    credit=1003,
    duties=DUTIES,
)
DAY_TRIP = Trip(
    number="T2", report=TRIP.report, release=DUTIES[0].release.astimezone(BASE), credit=60, duties=DUTIES[:1]
)

#: Worked out from the itinerary above, not by the code under test.
FACTS = {
    "trip": ["T1"],
    "report_date": ["2027-03-12"],
    "report_weekday": ["fri"],
    "layover": ["ORD", "SFO"],
    "landing": ["DEN", "SFO", "CLE"],
    "report_time": ["23:30"],
    "release_time": ["06:00"],
    "days": [4],
    "credit": ["16:43"],
    "daily_credit": ["4:10"],
    "report_at": ["2027-03-12T23:30"],
    "release_at": ["2027-03-15T06:00"],
    "away_date": ["2027-03-12", "2027-03-13", "2027-03-14", "2027-03-15"],
    "away_weekday": ["fri", "sat", "sun", "mon"],
    "departure_date": ["2027-03-13"],
    "departure_weekday": ["sat"],
    "departure_time": ["00:30"],
    "time_away": ["53:30"],
    "credit_percent": [31],
    "block": ["8:45"],
    "daily_block": ["2:11"],
    "layover_length": ["13:15", "22:00"],
    "layover_date": ["2027-03-13", "2027-03-13", "2027-03-14"],
    "layover_weekday": ["sat", "sat", "sun"],
    "layover_start": ["01:45", "22:00"],
    "layover_end": ["15:00", "21:00"],
    "duty_date": ["2027-03-12", "2027-03-13", "2027-03-13", "2027-03-14", "2027-03-15"],
    "duty_weekday": ["fri", "sat", "sat", "sun", "mon"],
    "duty_start": ["23:30", "15:00", "21:00"],
    "duty_length": ["3:15", "9:00", "6:00"],
    "sit_length": ["1:00", "0:45"],
    "deadhead_duty": [True, False, False],
    "flight": ["20", "22", "30"],
    "redeye": [False, False, True],
    "legs": [3],
    "duty_legs": [0, 2, 1],
    "first_duty_legs": [0],
    "last_duty_legs": [1],
    "most_legs_in_duty": [2],
    "deadheads": [2],
}
WITH_DEADHEADS = {
    "landing": ["ORD", "DEN", "LAX", "SFO", "CLE"],
    "flight": ["10", "20", "21", "22", "30"],
    "redeye": [False, False, False, False, True],
    "legs": [5],
    "duty_legs": [1, 3, 1],
    "first_duty_legs": [1],
    "most_legs_in_duty": [3],
}


@pytest.mark.parametrize("name", CRITERIA)
def test_each_criterion_measures_what_it_says(name):
    criterion = CRITERIA[name]
    write = (criterion.kind.item or criterion.kind).write
    assert list(map(write, criterion.values(TRIP, False))) == FACTS[name]
    assert list(map(write, criterion.values(TRIP, True))) == WITH_DEADHEADS.get(name, FACTS[name])
    assert bool(criterion.part) == bool(criterion.every_phrase) == (len(FACTS[name]) > 1)


@pytest.mark.parametrize(
    ("written", "matches", "sentence"),
    [
        ({"report_time": {"min": "22:00", "max": "05:00"}}, True, "report between 22:00 and 05:00"),
        ({"release_time": {"min": "22:00", "max": "06:00"}}, True, "release between 22:00 and 06:00"),
        ({"release_time": {"min": "22:00", "max": "05:59"}}, False, "release between 22:00 and 05:59"),
        ({"report_at": {"min": "2027-03-12T23:31"}}, False, "report at or after 23:31 on 12 Mar"),
        ({"away_date": [f"2027-03-{day}" for day in (15, 16, 17, 20)]}, True, "are away on 15 Mar to 17 Mar or 20 Mar"),
        ({"landing": ["LAX"]}, False, "land in LAX"),
        ({"landing": ["LAX"], "count_deadheads": True}, True, "land in LAX (counting deadheads)"),
        ({"every": {"layover": ["SFO"]}}, False, "lay over only in SFO"),
        ({"every": {"duty_legs": {"max": 2}}}, True, "have at most 2 legs in every duty"),
        ({"deadheads": {"max": 0}}, False, "have no deadheads"),
        ({"none_of": [{"redeye": True}]}, False, "do not have a red-eye"),
        ({"none_of": [{"trip": ["T9"]}]}, True, "are not numbered T9"),
        ({"none_of": [{"every": {"redeye": True}}]}, True, "do not have only red-eyes"),
        ({"layover": ["ORD"], "all_of": [{"layover": ["SAN"]}]}, False, "lay over in ORD and lay over in SAN"),
        (
            {"any_of": [{"days": {"max": 1}}, {"layover": ["SFO"], "credit_percent": {"min": 30}}]},
            True,
            "either last at most 1 day, or (lay over in SFO and pay at least 30% of their time away)",
        ),
        (
            {"none_of": [{"layover": ["SFO"], "days": {"max": 2}}]},
            True,
            "are not among those that (lay over in SFO and last at most 2 days)",
        ),
    ],
)
def test_a_where_matches_and_reads_as_it_should(written, matches, sentence):
    where = WHERE.read(written)
    assert (where.matches(TRIP), WHERE.say(where), WHERE.write(where)) == (matches, f"trips that {sentence}", written)


def test_every_fails_with_nothing_to_test():
    every = WHERE.read({"every": {"layover_length": {"min": "0:00"}}})
    assert TripIndex([TRIP, DAY_TRIP]).matching(every).tolist() == [True, False]
    assert not every.matches(DAY_TRIP)
    assert none_of([every]).matches(DAY_TRIP)


def test_a_nested_test_of_legs_needs_legs():
    assert WHERE.read({"any_of": [{"none_of": [{"every": {"redeye": True}}]}]}).needs_legs
    assert not WHERE.read({"any_of": [{"every": {"away_weekday": ["mon"]}}]}).needs_legs


def test_a_sentence_counts_the_end_of_a_long_list():
    assert WHERE.say(WHERE.read({"landing": [f"S{n:03}" for n in range(300)]})).endswith("S019 or 280 others")


def nested(depth):
    return {"none_of": [nested(depth - 1)]} if depth else {}


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ({"days": {"min": 3, "max": 2}}, "days: min 3 is above max 2"),
        ({"report_at": {"min": "2027-03-02T00:00", "max": "2027-03-01T00:00"}}, "is above max"),
        ({"report_at": {"min": "2027-03-02"}}, "not a date with a time"),
        ({"redeye": False}, "put this test in none_of"),
        ({"every": {"days": {"min": 1}}}, "every: 'days' is not one of"),
        ({"days": {"min": 1}, "count_deadheads": True}, "needs one of these tests beside it: landing"),
        ({"any_of": []}, "any_of: expected a list of at least one"),
        ({"any_of": [{}, {"days": 2}]}, "any_of: item 2: days: expected an object"),
        (nested(MAX_DEPTH + 1), f"limit of {MAX_DEPTH}"),
        ({"any_of": [{}] * (MAX_TESTS + 1)}, f"limit of {MAX_TESTS} tests"),
    ],
)
def test_a_bad_where_is_refused_with_its_cause(written, cause):
    with pytest.raises(InputError, match=cause):
        WHERE.read(written)


@pytest.fixture(scope="module")
def trips():
    generated = generate_problem(first_day=date(2027, 3, 1), scale=0.2).timetable.trips
    return [*generated, TRIP, DAY_TRIP, replace(TRIP, duties=())]


def test_the_index_agrees_with_matching_one_trip_at_a_time(trips):
    random, index, selective = Random(1), TripIndex(trips), 0
    for _ in range(500):
        where = WHERE.read(random_where(trips, random))
        expected = [where.matches(trip) for trip in trips]
        assert index.matching(where).tolist() == expected, WHERE.write(where)
        assert WHERE.read(WHERE.write(where)) == where
        assert "{" not in WHERE.say(where)
        assert TripIndex([]).matching(where).size == 0
        selective += 0 < sum(expected) < len(trips)
    assert selective > 200


def test_combining_wheres_keeps_their_meaning(trips):
    random, index = Random(2), TripIndex(trips)
    for _ in range(500):
        pair = [WHERE.read(random_where(trips, random)) for _ in range(2)]
        one, other = map(index.matching, pair)
        for combine, expected in ((all_of, one & other), (any_of, one | other), (none_of, ~one & ~other)):
            assert (index.matching(combine(pair)) == expected).all()
