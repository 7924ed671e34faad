import pytest

from bidding.services import importing
from optimizer import write_bid
from tests.api.test_bids import bid_for, numbers
from tests.portal import on_reserve, small_problem, without_legs, work


def test_a_preview_gives_other_lines_reasons_and_warnings(api, period, crew):
    preview = api(crew[1], "post preview/", bid_for("T1", "T3", "T99"))

    assert preview["ordinal"] == preview["line"]
    assert preview["reserve"] is None
    assert len({line["trips"][0]["key"] for line in (preview["line"], *preview["runners_up"])}) == 3
    assert [(each["number"], each["status"], each["cause"]) for each in preview["reasons"]] == [
        (1, "not", "senior"),
        (2, "granted", "none"),
        (3, "not", "no_match"),
    ]
    assert [(each["kind"], each["numbers"]) for each in preview["warnings"]] == [("matches_nothing", [3])]


def test_only_the_group_that_is_used_has_verdicts(api, period, crew):
    [held_by_senior], [free] = bid_for("T1")["preferences"], bid_for("T5")["preferences"]
    bid = [held_by_senior | {"importance": "required"}, {"type": "group"}, free]
    preview = api(crew[1], "post preview/", {"preferences": bid})
    assert numbers(preview) == ["T5"]
    assert [wish["verdict"] and wish["verdict"]["points"] for wish in preview["wishes"]] == [None, None, 200]


def test_the_reserve_month_previewed_is_the_one_held_and_staff_see_it(api, period, crew, scheduler):
    bid = {"preferences": write_bid(on_reserve(1, 2))}
    month = api(crew[3], "post preview/", bid)["reserve"]
    assert month["on_call"]
    assert {"2027-03-01", "2027-03-02"} <= set(month["days_off"])

    api(crew[3], "post submissions/", bid)
    work(period)

    held = api(crew[3], "get line/")
    assert (held["line"], held["reserve"]) == (None, month)
    assert (held["reasons"][-1]["number"], held["reasons"][-1]["cause"]) == (None, "choice")
    [change] = api(crew[3], "get line/changes/")["results"]
    assert change["on_call_gained"] == month["on_call"]
    assert change["text"].startswith("You are now on reserve. You lost T4 (10 Mar to 11 Mar).")
    assert api(scheduler, "get roster/")["results"][3]["on_call"] == month["on_call"]
    assert [day["day"] for day in api(scheduler, "get open-time/")["days"] if day["on_call"]] == month["on_call"]


def test_why_not_shows_the_line_that_would_grant_the_wish(api, period, crew):
    assert numbers(api(crew[1], "post why-not/", {"number": 2})) == ["T6"]

    day_off = {"type": "days_off", "dates": ["2027-03-07"], "importance": "low"}
    question = {"preferences": [*bid_for("T3", "T5")["preferences"], day_off], "number": 3}
    assert numbers(api(crew[1], "post why-not/", question | {"day": "2027-03-07"})) == ["T5"]
    api(crew[1], "post why-not/", question | {"day": "2031-03-07"}, expect=400)
    api(crew[1], "post why-not/", {"number": 3}, expect=404)


def test_a_search_counts_at_the_askers_seniority(api, period, crew):
    search = {"where": {"layover": ["SAN", "BOS"]}}
    t1, t3 = "T1/2027-03-01", "T3/2027-03-07"
    assert api(crew[0], "post trips/search/", search)["available"] == [t1, t3]
    assert api(crew[1], "post trips/search/", search) == {
        "matching": [t1, t3],
        "held_by_seniors": [t1],
        "available": [t3],
    }


def test_every_day_has_its_chance(api, period, crew):
    days = api(crew[0], "get days/")["results"]
    assert days == [{"day": f"2027-03-{day:02}", "chance": "likely"} for day in range(1, 22)]


class TestWithoutLegs:
    @pytest.fixture
    def draft_period(self, draft_period):
        return importing.import_period(without_legs(small_problem("No legs")))

    def test_a_search_about_legs_is_refused_rather_than_empty(self, api, period, crew):
        assert "legs" in api(crew[0], "post trips/search/", {"where": {"layover": ["SAN"]}}, expect=400)["detail"]
