"""History, the standing bid, last month's bid and NAVBLUE text."""

from datetime import date

from bidding.formats.navblue import MAX_CHARACTERS
from bidding.models import Period
from bidding.services import bids, importing, periods, standing
from tests.portal import small_problem, wanting, work


def test_an_earlier_bid_is_restored_as_a_draft_only(page):
    first, second = (bids.submit_bid(page.user, page.period, wanting(trip)) for trip in ("T5", "T6"))
    page.get("history")
    assert page.text.index(second.receipt) < page.text.index("This one counts") < page.text.index(first.receipt)
    assert "Your draft is not submitted" in page.post("copy", source=first.pk)
    own = bids.own_bid(page.user, page.period)
    assert (own.draft, own.submitted) == (wanting("T5"), wanting("T6"))


def test_nobody_restores_anothers_bid(page, crew):
    theirs = bids.submit_bid(crew[0], page.period, wanting("SECRET"))
    for source in (theirs.pk, "9" * 30, "nothing"):
        page.get()
        page.post("copy", source=source)
        assert (page.status, page.working) == (404, wanting("T3", "T6"))


def test_last_months_bid_is_copied(page, admin):
    assert "no bid from an earlier month" in page.get("history")
    earlier = work(periods.open_period(admin, importing.import_period(small_problem("February"))))
    bids.submit_bid(page.user, earlier, wanting("T5"))
    Period.objects.filter(pk=earlier.pk).update(first_day=date(2027, 2, 1))
    assert "Copy my bid from February" in page.get("history")
    page.post("copy", source="last-month")
    assert page.working == wanting("T5")


def test_the_standing_bid_is_edited_apart_from_the_months(page):
    page.get("standing")
    page.post("standing", copy=bids.fingerprint_of(page.working))
    page.post("standing", remove=1)
    page.post("add_standing", "max_days_on", days=3, importance="low")
    assert "At most 4 days on" in page.post("edit_standing", 2, days=4, importance="low")
    assert "not used, because you have an imported bid" in page.words
    assert "Nothing was done" in page.post("standing", clear="yes", seen="stale")
    assert "Nothing was done" in page.post("edit_standing", 2, days=5, importance="low", seen="stale")
    assert [wish.type for wish in standing.standing_bid(page.user).bid] == ["prefer_trips", "max_days_on"]
    assert page.working == wanting("T3", "T6")

    page.get("history")
    assert "At most 4 days on" in page.post("copy", source="standing")
    page.get("standing")
    page.post("standing", clear="yes")
    assert standing.standing_bid(page.user).bid == ()


def test_navblue_text_is_reviewed_before_it_is_adopted(page):
    text = "Start Pairings\nAvoid Pairings If Layover In BOS\n<b>Fly me to the moon</b>\nAward Pairings"
    page.post("navblue", text=text)
    assert "Unread <b>Fly me to the moon</b>" in page.words
    assert page.working == wanting("T3", "T6")

    assert "Nothing was done" in page.post("navblue", text=text, adopt="yes", seen="stale")
    assert "Fly me to the moon" in page.text
    assert "Your draft is not submitted" in page.post("navblue", text=text, adopt="yes")
    assert any("BOS" in wish.describe() for wish in page.working)
    page.post("navblue", text="x" * (MAX_CHARACTERS + 1))
    assert (page.status, "limit" in page.words) == (422, True)
