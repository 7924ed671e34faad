import re
from datetime import date

import pytest
from django.contrib.staticfiles import finders
from django.core.management import call_command

from bidding.api.preference_schema import BID
from bidding.demo import generate_problem
from optimizer import InputError, read_bid, write_bid
from tests.api.conftest import openapi, validator


def test_the_schema_is_valid_and_has_no_warnings(tmp_path, client):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert client.get("/api/v1/schema/").json() == openapi()


def test_the_schema_takes_every_bid_that_the_engine_writes():
    bids = validator(BID)
    for member in generate_problem(first_day=date(2027, 3, 1)).crew:
        bids.validate(write_bid(member.bid))
    assert write_bid(read_bid(BID["example"])) == BID["example"]


@pytest.mark.parametrize(
    "wish",
    [
        {"type": "nap"},
        {"type": "max_days_on"},
        {"type": "max_days_on", "days": 3, "points": 1001},
        {"type": "days_off", "weekdays": ["someday"]},
        {"type": "credit", "min": "80"},
        {"type": "avoid_trips", "where": {"weather": ["snow"]}},
        {"type": "avoid_trips", "where": {"report_time": {"max": "25:00"}}},
    ],
)
def test_the_schema_and_the_engine_refuse_alike(wish):
    bid = [wish | {"importance": "low"}]
    assert not validator(BID).is_valid(bid)
    with pytest.raises(InputError):
        read_bid(bid)


def test_the_page_has_no_inline_script_and_loads_only_our_own_files(client):
    page = client.get("/api/", follow=True).text
    assert re.findall(r"<script(?![^>]* src=)|<style| on\w+=", page) == []
    files = re.findall(r'<(?:script|link)[^>]* (?:src|href)="([^"]+)"', page)
    assert len(files) == 4
    assert all(finders.find(file.removeprefix("/static/")) for file in files)


def test_lists_describe_their_paging():
    parameters = openapi()["paths"]["/api/v1/periods/{period_id}/trips/"]["get"]["parameters"]
    assert {parameter["name"] for parameter in parameters} == {"period_id", "day", "limit", "offset"}
