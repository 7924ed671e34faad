from dataclasses import replace

import pytest
from django.urls import reverse

import optimizer
from bidding.services import bids, periods
from optimizer.preferences import PREFERENCE_TYPES
from tests.portal import fresh, publish, wanting, work


def test_from_imported_bid_to_draft_to_receipt(page, period):
    assert "You have not bid" in page.text
    assert page.trips() == ["T3"]

    page.get("edit_preference", 1)
    page.post("edit_preference", 1, importance="high", **{"where-layover": "sea"})
    assert "Your draft is not submitted" in page.text
    assert "Preview of your draft" in page.text
    assert page.trips() == ["T5"]
    assert "Your line so far" in page.get(show="submitted")
    assert page.trips() == ["T3"]

    page.get()
    page.post("submit")
    assert f"Its receipt is {bids.own_receipts(page.user, period).get().receipt}" in page.text
    assert "Putting your bid into the roster" in page.text
    assert page.trips() == ["T5"]
    work(period)
    assert "Your bid changed your line" in page.poll().text


def test_removing_and_discarding(page):
    assert "numbered T3" not in page.post("arrange", remove=1)
    assert page.trips() == ["T6"]
    assert "numbered T3" in page.post("discard")


def test_a_stale_page_removes_nothing(page, period):
    bids.save_draft(page.user, period, wanting("T5"))
    assert "another window" in page.post("arrange", remove=1)
    assert bids.own_bid(page.user, period).draft == wanting("T5")


def test_a_bad_form_keeps_what_was_typed_and_saves_nothing(page, period):
    page.post("add_preference", "credit", importance="low", min="lots", max="85")
    assert "is not a duration" in page.text
    assert 'value="85"' in page.text
    assert bids.own_bid(page.user, period).draft is None


@pytest.mark.parametrize("type_name", [name for name, kind in PREFERENCE_TYPES.items() if not kind.is_heading])
def test_each_type_is_offered_with_a_form(page, type_name):
    assert f"/add/{type_name}/" in page.text + page.edit("arrange", add="reserve_group")
    assert "Add to draft" in page.get("add_preference", type_name)


@pytest.mark.parametrize("where", [("add_preference", "wings"), ("edit_preference", 0), ("edit_preference", 9)])
def test_there_is_no_page_for_what_does_not_exist(page, where):
    assert "Not found" in page.get(*where)


def test_a_poll_is_empty_until_the_line_changes_and_then_says_how(page, period, crew):
    assert page.poll().status_code == 204
    bids.submit_bid(crew[3], period, wanting("T5"))
    work(period)
    assert page.poll().status_code == 204

    bids.submit_bid(crew[0], period, wanting("T3"))
    work(period)
    text = page.poll().text
    assert "A more senior crew member&#x27;s bid changed your line" in text
    assert "You lost T3 (7 Mar to 8 Mar)" in text
    assert "You gained T6 (16 Mar to 17 Mar)" in text


def test_a_poll_after_signing_out_reloads_the_page(page):
    page.client.logout()
    assert page.poll()["HX-Refresh"] == "true"


def test_a_late_bid_is_refused_and_its_draft_is_never_shown_as_counting(page, period, admin):
    page.post("arrange", remove=1)
    periods.close_period(admin, period)
    assert "This bid was not accepted: bidding for March has closed" in page.post("submit")
    assert "draft was never submitted" in page.text
    assert page.trips() == ["T3"]
    assert "Remove" not in page.text


def test_the_published_award(page, period, admin):
    publish(admin, period)
    assert "Your award" in page.get()
    assert "has closed" in page.get("add_preference", "credit")


def test_a_required_wish_that_no_line_grants_shows_reserve(page, period, scheduler, signed_in):
    wish = {"type": "prefer_trips", "where": {"trip": ["T1"]}, "importance": "required"}
    bids.submit_bid(page.user, period, optimizer.read_bid([wish]))
    work(period)
    assert "On reserve" in page.get()
    assert "Why reserve?" in page.text
    assert "You are now on reserve" in page.text
    assert "bar on-call" in page.text
    staff = signed_in(scheduler)
    assert "bar on-call" in staff.get(reverse("person", args=[period.pk, "003"])).text
    assert 'class="on-call"' in staff.get(reverse("roster", args=[period.pk])).text


@pytest.mark.parametrize(("doubt", "words"), [({"proven": False}, "Not proven"), ({"estimate": True}, "An estimate")])
def test_a_preview_in_doubt_is_never_called_proven(page, monkeypatch, doubt, words):
    assert "Proven best" in page.post("arrange", remove=1)
    real = optimizer.preview
    monkeypatch.setattr(optimizer, "preview", lambda *args: replace(real(*args), **doubt))
    assert words in page.get()
    assert "Proven best" not in page.text


def test_the_cost_of_coverage_is_named(page, period, crew, monkeypatch):
    real = optimizer.rebuild

    def constrained(problem, *args):
        cost = optimizer.CoverageCost(days=problem.timetable.period.dates[6:8], points_lost=30)
        return optimizer.Roster(tuple(replace(award, coverage=cost) for award in real(problem, *args).awards))

    monkeypatch.setattr(optimizer, "rebuild", constrained)
    bids.submit_bid(crew[3], period, wanting("T5"))
    work(period)
    assert "Coverage cost 30 points" in page.get()
    assert "Needed on 7 Mar and 8 Mar" in page.text
    assert "Proven best" not in page.text


def test_crew_can_bid_before_the_first_roster(draft_period, admin, crew, signed_in):
    periods.open_period(admin, draft_period)
    url = reverse("add_preference", args=[draft_period.pk, "max_days_on"])
    text = signed_in(crew[0]).post(url, {"days": "3", "importance": "low"}, follow=True).text
    assert fresh(draft_period).roster is None
    assert "first roster is being built" in text
    assert "At most 3 days on" in text
