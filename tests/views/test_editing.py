"""Edits made on the bid page itself."""

import re
from datetime import date

import pytest

import optimizer
from bidding.services import bids
from bidding.services.edits import days_asked
from bidding.services.problems import awards_of
from optimizer.preferences.groups import split_groups
from tests.portal import wanting, work


def outline(bid):
    """Each group's trip numbers, with R for the reserve group."""
    return [
        ("R" if group.is_reserve else "") + "".join(re.findall(r"T\d", str(optimizer.write_bid(group.wishes))))
        for group in split_groups(bid)
    ]


def test_an_edit_answers_with_the_preview_and_what_changed(page):
    page.edit("days", ask=["2027-03-07", "2027-03-08"], importance="required")
    assert page.trips() == ["T6"]
    assert "Draft saved, not submitted." in page.words
    assert "Gains T6 (16 Mar). Loses T3 (7 Mar). Now off: 7–8 Mar. Now on: 16–17 Mar." in page.words
    assert page.poll().status_code == 204

    assert "The line stays the same." in page.edit("days", give_back="2027-03-08")
    assert days_asked(page.working) == {date(2027, 3, 7): "required"}
    assert "No changes to submit" in page.edit("days", give_back="2027-03-07")


def test_an_edit_on_a_page_of_its_own_says_what_changed_once(page):
    assert "Gains T6" in page.post("add_preference", "days_off", dates="2027-03-07", importance="required")
    assert "Gains T6" not in page.get()


@pytest.mark.parametrize(
    ("route", "sent", "cause"),
    [
        ("days", {"ask": "2027-04-07"}, "is outside March"),
        ("days", {"ask": "soon"}, "Give dates like"),
        ("days", {}, "at least one day"),
        ("days", {"ask": "2027-03-07", "importance": "vital"}, "vital is not one of"),
        ("days", {"ask": "2027-03-07", "group": 2}, "no group 2"),
        ("arrange", {}, "no change was named"),
        ("arrange", {"remove": 0}, "no preference 0"),
        ("arrange", {"move_up": 1}, "no group 0"),
        ("arrange", {"remove_group": 2}, "no group 2"),
    ],
)
def test_a_bad_edit_is_refused_in_words(page, route, sent, cause):
    assert cause in page.edit(route, **sent)
    assert (page.status, page.working) == (409, wanting("T3", "T6"))


def test_a_second_tab_is_told_and_overwrites_nothing(page, tab_of):
    other = tab_of(page.user, page.period)
    page.edit("arrange", remove=1)
    assert "changed in another window" in other.poll().text
    assert "Nothing was done" in other.edit("arrange", remove=1)
    assert (other.status, other.working) == (409, page.working)
    assert outline(page.working) == ["T6"]


def test_groups_are_added_filled_reordered_and_removed(page):
    for sent, expected in [
        ({"add": "reserve_group"}, ["T3T6", "R"]),
        ({"add": "reserve_group"}, ["T3T6", "R"]),
        ({"add": "group"}, ["T3T6", "", "R"]),
        ({"move_down": 2}, ["T3", "T6", "R"]),
        ({"move_down": 3}, ["T3", "T6", "R"]),
        ({"move_down": 1}, ["", "T6T3", "R"]),
        ({"move_up": 3}, ["T6", "T3", "R"]),
        ({"raise_group": 2}, ["T3", "T6", "R"]),
        ({"remove_group": 1}, ["T6", "R"]),
        ({"raise_group": 2}, ["R", "T6"]),
    ]:
        page.edit("arrange", **sent)
        assert outline(page.working) == expected
    assert "Reserve In use" in page.words
    assert "Never reached" in page.words
    assert "days on call" in page.words


def test_the_fallback_group_is_shown_in_use_and_takes_new_wishes(page):
    page.edit("arrange", remove=2)
    bids.save_draft(page.user, page.period, wanting("T1"))
    page.get()
    page.edit("arrange", weigh=1, importance="required")
    assert "Add a preference to group 2" in page.edit("arrange", add="group")
    assert "Group 2: fallback In use" in page.words
    page.post("add_preference", "prefer_trips", query={"group": 2}, importance="low", **{"where-trip": "T5"})
    assert (outline(page.working), page.trips()) == (["T1", "T5"], ["T5"])


def test_a_new_importance_replaces_a_wishs_own_points(page):
    wish = {"type": "max_days_on", "days": 3, "importance": "low"}
    bids.save_draft(page.user, page.period, optimizer.read_bid([wish | {"points": 500}]))
    assert "500 points" in page.get()
    page.edit("arrange", weigh=1, importance="high")
    assert optimizer.write_bid(page.working) == [wish | {"importance": "high"}]


def test_a_warning_is_shown_while_bidding_and_again_before_submitting(page):
    bids.save_draft(page.user, page.period, wanting("NONE"))
    page.get()
    assert "1 warning" in page.words
    assert "Before you submit" in page.post("submit")
    assert not bids.own_receipts(page.user, page.period)
    assert "Its receipt is" in page.post("submit", warned="yes")


def test_a_wish_for_a_seniors_trip_is_not_holdable_and_says_why(page):
    bids.save_draft(page.user, page.period, wanting("T1"))
    assert "Not holdable now" in page.get()
    assert "senior" in re.search('id="because">([^<]*)', page.follow("why-1"))[1]


def test_why_not_refuses_a_number_from_an_older_draft(page):
    bids.save_draft(page.user, page.period, wanting("T1"))
    page.get()
    bids.save_draft(page.user, page.period, wanting("T2"))
    assert "your bid has changed" in page.follow("why-1")


def test_a_wish_about_a_colleague_is_never_judged(page):
    wish = {"type": "days_off_with", "employee": "001", "days": 2, "importance": "high"}
    bids.save_draft(page.user, page.period, optimizer.read_bid([wish]))
    page.get()
    assert "Private" in page.words
    assert "Wishes granted 0 of 0" in page.words


def test_the_points_shown_tell_nothing_of_a_colleagues_line(page):
    wish = {"type": "days_off_with", "employee": "001", "days": 2, "importance": "high"}
    bids.submit_bid(page.user, page.period, wanting("T3") + optimizer.read_bid([wish]))
    assert awards_of(work(page.period).roster).by_employee["003"].score > 200
    page.get()
    assert "Points 200 " in page.words


def test_choosing_a_runner_up_makes_it_the_preview(page):
    page.get("compare")
    offered = re.findall(r'name="trip" value="([^"]+)"', page.text)
    assert offered[:2] == ["T3/2027-03-07", "T6/2027-03-16"]
    assert "Gains T6" in page.post("compare", trip=offered[1])
    assert page.trips() == ["T6"]
    assert "not on offer" in page.post("compare", trip="T1/2027-03-01")


def test_a_day_is_asked_for_and_given_back_without_scripts(page):
    assert "Gains T6" in page.post("days", ask="2027-03-07", importance="required")
    assert "Gains T3" in page.post("days", give_back="2027-03-07")
    assert page.working == wanting("T3", "T6")


def test_a_bid_of_200_wishes_in_35_groups_is_listed_whole(page):
    wishes = [{"type": "days_off", "dates": [f"2027-03-{n % 21 + 1:02}"], "importance": "low"} for n in range(200)]
    for position in range(170, 0, -5):
        wishes.insert(position, {"type": "group"})
    bids.save_draft(page.user, page.period, optimizer.read_bid(wishes))
    page.get(group=35)
    assert (page.text.count('name="remove"'), page.text.count('class="group-head"')) == (200, 35)
    page.edit("days", give_back="2027-03-03", group=35)
    assert (page.status, len(page.working)) == (200, 232)
