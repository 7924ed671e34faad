"""One crew member has a bid, a draft, an absence and an address, each with a mark that would show if it leaked."""

import json
from dataclasses import replace

import pytest

from bidding.services import bids, importing
from optimizer import Activity, ActivityKind, read_bid
from tests.api.test_access import OPERATIONS
from tests.portal import at, publish, small_problem, wanting, work

DRAFT_MARK = "DRAFTED"


@pytest.fixture
def draft_period(draft_period):
    problem = small_problem("Private", employees=("first", "secretive", "curious"))
    away = Activity(kind=ActivityKind.LEAVE, begins=at(20, 0), ends=at(21, 0))
    crew = list(problem.crew)
    crew[1] = replace(crew[1], name="Marked Name", email="marked@crew.example", activities=(away,))
    return importing.import_period(replace(problem, crew=tuple(crew)))


@pytest.fixture
def people(period):
    return {bidder.employee: bidder.user for bidder in period.bidders.all()}


@pytest.fixture
def marks(period, people):
    wish = {"type": "prefer_trips", "where": {"trip": ["T2", "SUBMITTED"]}, "importance": "low", "points": 617}
    receipt = bids.submit_bid(people["secretive"], period, read_bid([wish])).receipt
    bids.save_draft(people["secretive"], period, wanting(DRAFT_MARK))
    work(period)
    return ["SUBMITTED", DRAFT_MARK, receipt, '"score": 1234', '"leave"', "marked@"]


@pytest.fixture
def all_shown_to(signed_in, period):
    def shown(user):
        client, text = signed_in(user), ""
        for operation in OPERATIONS:
            method, _, route = operation.format(employee="secretive", run_id=period.runs.first().pk).partition(" ")
            if method == "get" or route == "preview/":
                url = f"/api/v1{route}" if route.startswith("/") else f"/api/v1/periods/{period.pk}/{route}"
                response = client.generic(method.upper(), url)
                text += json.dumps(response.json()) if "json" in response["Content-Type"] else response.text
        return text

    return shown


def test_the_marks_show_to_their_owner(marks, people, all_shown_to):
    shown = all_shown_to(people["secretive"])
    assert [mark for mark in marks if mark not in shown] == []


@pytest.mark.parametrize("colleague", ["first", "curious"])
def test_colleagues_learn_a_name_and_its_trips_on_publication_and_nothing_else(
    marks, people, period, admin, all_shown_to, colleague
):
    shown = all_shown_to(people[colleague])
    assert [mark for mark in [*marks, "secretive", "Marked Name"] if mark in shown] == []

    publish(admin, period)

    shown = all_shown_to(people[colleague])
    assert '"name": "Marked Name", "seniority": 20, "trips": ["T2/2027-03-04"], "standing": null' in shown
    assert [mark for mark in marks if mark in shown] == []


def test_staff_see_a_submitted_bid_but_no_draft(marks, admin, all_shown_to):
    shown = all_shown_to(admin)
    assert "SUBMITTED" in shown
    assert DRAFT_MARK not in shown
