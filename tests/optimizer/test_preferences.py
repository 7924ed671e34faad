"""What each wish earns, on lines small enough to work out by hand."""

import random
import re

import pytest

from optimizer import InputError, Line, read_bid, write_bid
from optimizer.checker import score_line
from tests.optimizer.small import random_rich_bid, random_timetable
from tests.optimizer.test_checker import DAY, HOUR, PERIOD, trip

# January 2026 begins on a Thursday. On: the 1st to the 3rd, the 5th (twice), and the 17th.
LINE = Line(
    PERIOD,
    (),
    (trip(8 * HOUR, 2 * DAY, credit=900), trip(4 * DAY + HOUR), trip(4 * DAY + 22 * HOUR), trip(16 * DAY + 9 * HOUR)),
)


@pytest.mark.parametrize(
    ("wish", "days"),
    [
        ({"type": "days_off", "weekdays": ["sat"]}, 3),
        ({"type": "days_off", "weekdays": ["sat"], "all_or_nothing": True}, 0),
        ({"type": "days_off", "dates": ["2026-01-04", "2025-12-25"], "all_or_nothing": True}, 1),
        ({"type": "days_off", "dates": ["2026-01-05"], "between": {"min": "02:00", "max": "22:00"}}, 1),
        ({"type": "days_off", "dates": ["2026-01-05"], "between": {"min": "02:00", "max": "22:01"}}, 0),
        ({"type": "days_off", "dates": ["2026-01-04", "2026-01-16"], "between": {"min": "18:00", "max": "09:00"}}, 1),
        ({"type": "prefer_trips", "where": {}}, 6),
        ({"type": "prefer_trips", "where": {}, "limit": 2}, 4),
        ({"type": "avoid_trips", "where": {"days": {"min": 2}}}, -3),
        ({"type": "credit", "min": "18:00", "max": "18:00"}, 10),
        ({"type": "max_days_on", "days": 3}, 10),
        ({"type": "max_days_on", "days": 2}, 0),
        ({"type": "days_off_block", "days": 14}, 14),
        ({"type": "days_off_block", "days": 12, "last": "2026-01-28"}, 0),
        ({"type": "days_off_block", "days": 11, "first": "2026-01-06", "last": "2026-01-16"}, 11),
        ({"type": "weekends_off", "weekends": 2}, 4),
        ({"type": "weekends_off", "weekends": 3}, 0),
        ({"type": "min_days_off", "days": 1}, 10),
        ({"type": "min_days_off", "days": 2}, 0),
        ({"type": "pattern", "min_days_on": 1, "max_days_on": 3, "days_off": 1}, 10),
        ({"type": "pattern", "min_days_on": 2, "max_days_on": 3, "days_off": 1}, 0),
        ({"type": "no_same_day_trips"}, 0),
        ({"type": "min_rest", "rest": "20:00"}, 10),
        ({"type": "min_rest", "rest": "20:01"}, 0),
        ({"type": "trip_limit", "where": {"days": {"max": 1}}, "trips": 3}, 10),
        ({"type": "trip_limit", "where": {"days": {"max": 1}}, "trips": 2}, 0),
        ({"type": "wanted_time", "report": "23:00"}, -(9 + 2 + 1 + 10)),
        ({"type": "call_type", "codes": ["A"]}, 0),
    ],
)
def test_points(wish, days):
    assert score_line(read_bid([wish | {"importance": "medium"}]), LINE) == 10 * days
    assert score_line(read_bid([wish | {"importance": "low", "points": 7}]), LINE) == 7 * days


def test_a_wish_about_a_colleague_earns_nothing_until_their_line_is_known():
    theirs = Line(PERIOD, (), (trip(9 * DAY, 2 * DAY - 1), LINE.trips[-1]))
    (wish,) = read_bid([{"type": "days_off_with", "employee": "7", "days": 2, "opposite": True, "importance": "high"}])
    assert [each.judge(LINE).points for each in (wish, wish.beside({"8": theirs}), wish.beside({"7": theirs}))] == [
        0,
        0,
        200,
    ]


def test_bids_survive_being_written_and_read_as_sentences():
    for seed in range(100):
        rng = random.Random(seed)
        bid = random_rich_bid(rng, random_timetable(rng, trips=2))
        assert read_bid(write_bid(bid)) == bid
        assert all(re.fullmatch(r"[A-Z][^{}]+", wish.describe()) for wish in bid)


def test_damaged_bids_are_read_or_refused_but_never_crash():
    junk, refused = [None, True, -1, 10**30, 1.5, "", "x", "99:99", [], [None], {}, {"min": []}, "\x00"], 0
    for seed in range(400):
        rng = random.Random(seed)
        entries = write_bid(random_rich_bid(rng, random_timetable(rng, trips=1)))
        entry = rng.choice(entries)
        entry[rng.choice([*entry, "points", "extra"])] = rng.choice(junk)
        try:
            read_bid(entries)
        except InputError:
            refused += 1
    assert refused > 300


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ([{"type": "group"}] * 51, "51 groups; the limit is 50"),
        ([{"type": "group"}] * 301, "301 preferences; the limit is 300"),
        ([{"type": "wanted_time", "report": "08:00", "importance": "low"}] * 11, "more than 10 wanted times"),
        ([{"type": "prefer_trips", "where": {}, "limit": 1, "importance": "low"}] * 62, "too many wishes that count"),
        ([{"type": "avoid_trips", "where": {}, "colleagues": ["1"], "importance": "required"}], "cannot be required"),
        ([{"type": "days_off", "importance": "low"}], "preference 1: name at least one date"),
        ([{"type": "credit", "min": "90:00", "max": "80:00", "importance": "low"}], "min 90:00 is above max 80:00"),
    ],
)
def test_refusals_name_their_cause(entries, cause):
    with pytest.raises(InputError, match=cause):
        read_bid(entries)
