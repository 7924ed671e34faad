"""Every operation, as each role, signed out, and by the wrong method."""

import pytest

from bidding.models import User
from tests.api.conftest import openapi

EVERYONE, CREW, STAFF, ADMIN = {"crew", "scheduler", "admin"}, {"crew"}, {"scheduler", "admin"}, {"admin"}
BID = {"preferences": []}
NAVBLUE = {"text": "Start Pairings\nPrefer Off Saturday"}

#: Each operation: who may use it, what they get on an open period, and a body.
OPERATIONS = {
    "get /account/": (EVERYONE, 200, None),
    "patch /account/": (CREW, 200, {"wants_mail": False}),
    "get /account/standing-bid/": (CREW, 200, None),
    "put /account/standing-bid/": (CREW, 200, BID),
    "delete /account/standing-bid/": (CREW, 204, None),
    "post /account/calendar/": (CREW, 201, None),
    "delete /account/calendar/": (CREW, 204, None),
    "post /account/password/": (EVERYONE, 400, {"old_password": "wrong", "new_password": "plenty of letters"}),
    "get /periods/": (EVERYONE, 200, None),
    "get ": (EVERYONE, 200, None),
    "get trips/": (EVERYONE, 200, None),
    "post trips/search/": (CREW, 200, {"where": {"days": {"min": 1}}}),
    "get days/": (CREW, 200, None),
    "get bid/": (CREW, 200, None),
    "put draft/": (CREW, 200, BID),
    "delete draft/": (CREW, 204, None),
    "post draft/days-off/": (CREW, 200, {"days": ["2027-03-05"], "importance": "high"}),
    "post draft/trips/": (CREW, 200, {"trip": "T5/2027-03-13", "importance": "high"}),
    "post draft/line/": (CREW, 200, {"trips": ["T6/2027-03-16"]}),
    "post draft/copy/": (CREW, 404, {"what": "last_month"}),
    "post draft/navblue/": (CREW, 200, NAVBLUE),
    "post navblue/": (CREW, 200, NAVBLUE),
    "post preview/": (CREW, 200, BID),
    "post why-not/": (CREW, 200, {"number": 2}),
    "get history/": (CREW, 200, None),
    "get submissions/": (CREW, 200, None),
    "post submissions/": (CREW, 201, BID),
    "get line/": (CREW, 200, None),
    "get line/changes/": (CREW, 200, None),
    "get roster/": (STAFF, 200, None),
    "get roster/{employee}/": (STAFF, 200, None),
    "get open-time/": (STAFF, 200, None),
    "get lines.csv": (STAFF, 200, None),
    "get runs/": (STAFF, 200, None),
    "post runs/": (STAFF, 202, None),
    "get runs/{run_id}/": (STAFF, 200, None),
    "get events/": (STAFF, 200, None),
    "post open/": (ADMIN, 409, None),
    "put deadline/": (ADMIN, 200, {"closes_at": None}),
    "post close/": (ADMIN, 200, None),
    "post publish/": (ADMIN, 409, None),
    "post invitations/": (ADMIN, 200, {"employee": "001"}),
}
PUBLIC = {"post /account/password-reset/"}


def test_no_operation_is_missing_from_these_tests():
    described = {
        f"{method} {path.removeprefix('/api/v1').removeprefix('/periods/{period_id}/')}"
        for path, methods in openapi()["paths"].items()
        for method in methods
    }
    assert described == OPERATIONS.keys() | PUBLIC


@pytest.mark.parametrize("operation", OPERATIONS)
def test_who_may(api, period, crew, scheduler, admin, operation):
    allowed, status, body = OPERATIONS[operation]
    request = operation.format(employee="001", run_id=period.runs.get().pk)
    route = request.partition(" ")[2]

    assert api(None, request, body, expect=401)["code"] == "not_signed_in"
    for user in (crew[1], scheduler, admin):
        api(user, request, body, expect=status if user.role in allowed else 403)
    if not route.startswith("/"):
        stranger = User.objects.create(username="of another base")
        assert api(stranger, request, body, expect=404)["code"] == "not_found"
    for method in ("get", "post", "put", "patch", "delete"):
        if f"{method} {operation.partition(' ')[2]}" not in OPERATIONS:
            api(admin, f"{method} {route}", expect=405)


def test_crew_do_not_see_a_period_before_it_opens(api, crew, scheduler):
    assert api(crew[0], "get /periods/")["results"] == []
    api(crew[0], "get trips/", expect=404)
    assert [period["state"] for period in api(scheduler, "get /periods/")["results"]] == ["draft"]


@pytest.mark.parametrize("route", [f"/periods/{10**30}/", "/periods/0/", f"runs/{10**30}/", "roster/nobody/"])
def test_what_does_not_exist(api, period, admin, route):
    assert api(admin, f"get {route}", expect=404)["code"] == "not_found"


def test_an_unknown_route_is_answered_in_json(client):
    response = client.post("/api/v1/periods/1/submissions")
    assert (response.status_code, response.json()["code"]) == (404, "not_found")
