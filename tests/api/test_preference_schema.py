from datetime import date
from random import Random

import pytest

from bidding.api.preference_schema import BID
from bidding.demo import generate_problem
from bidding.formats.navblue import read_navblue
from optimizer import InputError, read_bid, write_bid
from tests.api.conftest import validator
from tests.formats.navblue_lines import Writer
from tests.wheres import random_where


def test_the_schema_takes_the_whole_language():
    problem, random, bids = generate_problem(first_day=date(2027, 3, 1), scale=0.1), Random(1), validator(BID)
    for text in Writer(problem.timetable, random).bids(share=0.002):
        bids.validate(write_bid(read_navblue(text, problem).bid))
    for _ in range(60):
        where = random_where(problem.timetable.trips, random)
        bids.validate([{"type": "avoid_trips", "where": where, "importance": "low"}])


@pytest.mark.parametrize(
    "wish",
    [
        {"type": "group"},
        {"type": "avoid_trips", "where": {"any_of": []}},
        {"type": "avoid_trips", "where": {"none_of": [{"redeye": False}]}},
        {"type": "avoid_trips", "where": {"every": {"days": {"min": 1}}}},
        {"type": "avoid_trips", "where": {"report_at": {"min": "2027-03-01T25:00"}}},
    ],
)
def test_the_schema_and_the_engine_refuse_alike(wish):
    bid = [wish | {"importance": "low"}]
    assert not validator(BID).is_valid(bid)
    with pytest.raises(InputError):
        read_bid(bid)
