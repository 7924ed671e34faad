import html
import re
from dataclasses import replace

import pytest
from django.urls import reverse

import optimizer
from bidding.services import bids, periods
from optimizer.preferences import PREFERENCE_TYPES
from tests.portal import fresh, publish, wanting, work


@pytest.fixture
def page(period, crew, signed_in):
    """The third crew member's browser."""

    class Page:
        user, client = crew[2], signed_in(crew[2])

        def get(self, route="bid", *args, **query):
            self.text = self.client.get(reverse(route, args=[period.pk, *args]), query, follow=True).text
            return self.text

        def post(self, route, *args, **data):
            seen = re.search(r'name="seen" value="(\w+)"', self.text)[1]
            url = reverse(route, args=[period.pk, *args])
            self.text = self.client.post(url, {"seen": seen, **data}, follow=True).text
            return self.text

        def poll(self):
            url = html.unescape(re.search(r'hx-get="([^"]+)"', self.text)[1])
            return self.client.get(url, headers={"HX-Request": "true"})

        def trips(self):
            return re.findall(r'id="trip-(\w+)/', self.text)

    opened = Page()
    opened.get()
    return opened


def test_from_standing_bid_to_draft_to_receipt(page, period):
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
    assert "numbered T3" not in page.post("remove_preference", 1)
    assert page.trips() == ["T6"]
    assert "numbered T3" in page.post("discard")


def test_a_stale_page_removes_nothing(page, period):
    bids.save_draft(page.user, period, wanting("T5"))
    assert "another window" in page.post("remove_preference", 1)
    assert bids.own_bid(page.user, period).draft == wanting("T5")


def test_a_bad_form_keeps_what_was_typed_and_saves_nothing(page, period):
    page.post("add_preference", "credit", importance="low", min="lots", max="85")
    assert "is not a duration" in page.text
    assert 'value="85"' in page.text
    assert bids.own_bid(page.user, period).draft is None


@pytest.mark.parametrize("type_name", PREFERENCE_TYPES)
def test_each_type_is_offered_with_a_form(page, type_name):
    assert f"/add/{type_name}/" in page.text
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
    assert "Lost T3 (7 Mar)" in text
    assert "Gained T6 (16 Mar)" in text


def test_a_poll_after_signing_out_reloads_the_page(page):
    page.client.logout()
    assert page.poll()["HX-Refresh"] == "true"


def test_a_late_bid_is_refused_and_its_draft_is_never_shown_as_counting(page, period, admin):
    page.post("remove_preference", 1)
    periods.close_period(admin, period)
    assert "This bid was not accepted: bidding for March has closed" in page.post("submit")
    assert "draft was never submitted" in page.text
    assert page.trips() == ["T3"]
    assert "Remove" not in page.text


def test_the_published_award(page, period, admin):
    publish(admin, period)
    assert "Your award" in page.get()
    assert "has closed" in page.get("add_preference", "credit")


def test_a_required_wish_that_no_line_grants_shows_reserve(page, period):
    wish = {"type": "prefer_trips", "where": {"trip": ["T1"]}, "importance": "required"}
    bids.submit_bid(page.user, period, optimizer.read_bid([wish]))
    work(period)
    assert "On reserve" in page.get()
    assert "grants every required wish" in page.text
    assert "put you on reserve" in page.text


@pytest.mark.parametrize(("doubt", "words"), [({"proven": False}, "Not proven"), ({"estimate": True}, "An estimate")])
def test_a_preview_in_doubt_is_never_called_proven(page, monkeypatch, doubt, words):
    assert "Proven best" in page.post("remove_preference", 1)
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
