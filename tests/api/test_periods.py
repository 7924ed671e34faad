from dataclasses import replace
from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from bidding.services import bids, importing, periods
from optimizer import SatisfactionAward
from tests.portal import optimise, small_problem, wanting, work


def test_a_period_and_its_rules(api, period, crew):
    detail = api(crew[0], "get ")
    assert api(crew[0], "get /periods/")["results"][0].items() <= detail.items()
    assert (detail["name"], detail["state"], detail["award"]) == ("March", "open", "seniority")
    assert (detail["rules"]["min_rest"], detail["coverage"]) == ("12:00", {"max_open_per_day": 1})


def test_a_satisfaction_award_has_penalties_and_no_daily_limit(api, admin):
    terms = SatisfactionAward(open_seat_penalty=900, language_penalty=40)
    period = work(periods.open_period(admin, importing.import_period(replace(small_problem("Cabin"), award=terms))))
    assert api(admin, f"get /periods/{period.pk}/")["coverage"] == {"open_seat_penalty": 900, "language_penalty": 40}
    open_time = api(admin, f"get /periods/{period.pk}/open-time/")
    assert (open_time["max_open_per_day"], open_time["stack_excess"]) == (None, None)


def test_trips_are_paged_in_base_time_and_say_what_seniors_hold(api, period, crew, scheduler):
    first = api(crew[2], "get trips/?limit=4")
    assert (first["count"], first["previous"]) == (6, None)
    assert [trip["held_by_seniors"] for trip in first["results"]] == [True, True, False, False]
    rest = api(crew[2], f"get trips/?{first['next'].partition('?')[2]}")
    assert ([trip["number"] for trip in rest["results"]], rest["next"]) == (["T5", "T6"], None)

    [trip] = api(scheduler, "get trips/?day=2027-03-16")["results"]
    assert (trip["report"], trip["layovers"], trip["held_by_seniors"]) == ("2027-03-16T08:00:00-04:00", ["ORD"], None)
    assert api(scheduler, "get trips/?day=soon", expect=400)["detail"].startswith("day: ")


def test_the_steps_of_the_month_happen_once_and_in_order(api, draft_period, admin):
    assert "built when it opens" in api(admin, "get roster/", expect=409)["detail"]
    for step, state in [("open", "open"), ("close", "closed"), ("publish", "published")]:
        assert api(admin, f"post {step}/")["state"] == state
        assert api(admin, f"post {step}/", expect=409)["code"] == "conflict"
        work(draft_period)
    events = [(event["action"], event["actor"]) for event in reversed(api(admin, "get events/")["results"])]
    assert events == [
        ("imported", None),
        ("opened", "boss"),
        ("closed", "boss"),
        ("awarded", None),
        ("published", "boss"),
    ]


def test_asking_twice_for_an_optimisation_gives_one_run_to_follow(api, period, scheduler):
    run = api(scheduler, "post runs/")
    assert run == api(scheduler, "post runs/") == api(scheduler, "get runs/")["results"][0]
    assert (run["kind"], run["state"], run["roster"]) == ("optimise", "queued", None)
    work(period)
    done = api(scheduler, f"get runs/{run['id']}/")
    assert (done["state"], done["fraction"], done["roster"]["kind"]) == ("done", 1, "tentative")


def test_a_run_is_found_only_under_its_own_period(api, period, admin):
    other = importing.import_period(small_problem("April"))
    api(admin, f"get /periods/{other.pk}/runs/{period.runs.get().pk}/", expect=404)


def test_the_roster_its_open_time_and_its_export_agree(api, period, scheduler):
    rows = api(scheduler, "get roster/")["results"]
    assert [(row["employee"], row["trips"], row["standing"]["score"]) for row in rows[:2]] == [
        ("001", ["T1/2027-03-01"], 200),
        ("002", ["T2/2027-03-04"], 200),
    ]
    assert api(scheduler, "get roster/002/")["wishes"][0]["description"] == "Prefer trips that are numbered T2"
    assert (
        api(scheduler, "get lines.csv", accept="text/csv").splitlines()[2].startswith("002,line,200,no,T2/2027-03-04")
    )
    open_time = api(scheduler, "get open-time/")
    assert [trip["trip"] for trip in open_time["trips"]] == ["T5/2027-03-13", "T6/2027-03-16"]
    assert [day["day"][-2:] for day in open_time["days"] if day["seats"]] == ["13", "14", "16", "17"]
    assert (len(open_time["days"]), open_time["stack_excess"]) == (21, 0)


@pytest.mark.parametrize(
    "route", ["/periods/", "trips/", "submissions/", "line/changes/", "roster/", "runs/", "events/"]
)
def test_a_list_takes_the_same_queries_however_long_it_is(api, period, crew, admin, route):
    for number in ("T5", "T6", "T1"):
        bids.submit_bid(crew[0], period, wanting(number))
        optimise(admin, work(period))
        work(periods.open_period(admin, importing.import_period(small_problem(f"For {number}"))))
    user = admin if route in ("roster/", "runs/", "events/") else crew[0]
    assert api(user, f"get {route}")["count"] > 1

    def queries(limit):
        with CaptureQueriesContext(connection) as captured:
            api(user, f"get {route}?limit={limit}")
        return len(captured)

    assert queries(1) == queries(100) <= 8


def test_a_deadline_needs_its_offset_and_crew_see_it(api, period, admin, crew):
    year = date.today().year + 1
    for _ in range(2):
        api(admin, "put deadline/", {"closes_at": f"{year}-01-15T12:00-05:00"})
    for faulty in (f"{year}-01-15T12:00", f"{year}-01-15", "2001-01-15T12:00Z", "9999-12-31T23:59-05:00", "soon"):
        api(admin, "put deadline/", {"closes_at": faulty}, expect=400)

    assert api(crew[0], "get ")["closes_at"] == f"{year}-01-15T17:00:00Z"
    assert [event["action"] for event in api(admin, "get events/")["results"]] == ["deadline_set", "opened", "imported"]
