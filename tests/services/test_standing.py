import pytest

from bidding.models import Submission
from bidding.services import bids, edits, importing, periods, standing
from bidding.services.errors import ForbiddenError, StaleError
from bidding.services.problems import current_problem, problem_of
from optimizer import InputError, read_bid
from optimizer.preferences import MAX_PREFERENCES
from tests.portal import deadline_passes, fresh, held, small_problem, wanting, without_bids, without_legs, work


@pytest.fixture
def unbid(draft_period):
    """Not yet open, with the same crew and no imported bids."""
    return importing.import_period(without_bids(small_problem("April")))


def counting(period):
    return current_problem(fresh(period)).crew[0].bid


def test_it_is_in_the_first_roster_of_a_period_that_opens_later(unbid, crew, admin):
    standing.save_standing_bid(crew[0], wanting("T5"))
    assert counting(unbid) == ()

    assert held(work(periods.open_period(admin, unbid)))[0] == "T5"
    assert bids.own_bid(crew[0], unbid).submission.source == Submission.Source.STANDING
    assert not bids.own_receipts(crew[0], unbid)


def test_it_counts_at_once_in_an_open_period_and_old_rosters_keep_their_inputs(unbid, crew, admin):
    rosters = [work(periods.open_period(admin, unbid)).roster]
    for number in ("T5", "T6"):
        standing.save_standing_bid(crew[0], wanting(number))
        rosters.append(work(unbid).roster)
        assert held(unbid)[0] == number
    standing.clear_standing_bid(crew[0])
    rosters.append(work(unbid).roster)

    assert [problem_of(roster).crew[0].bid for roster in rosters] == [(), wanting("T5"), wanting("T6"), ()]
    assert standing.standing_bid(crew[0]).saved_at is None


def test_saving_it_again_changes_no_input(unbid, crew, admin):
    periods.open_period(admin, unbid)
    assert standing.save_standing_bid(crew[0], wanting("T5")) == standing.save_standing_bid(crew[0], wanting("T5"))
    assert fresh(unbid).bid_version == 1


def test_an_imported_bid_outranks_it_before_and_after_the_opening(draft_period, crew, admin):
    standing.save_standing_bid(crew[0], wanting("T5"))
    periods.open_period(admin, draft_period)
    standing.save_standing_bid(crew[0], wanting("T4"))

    assert counting(draft_period) == wanting("T1", "T6")
    assert standing.standing_uses(crew[0]) == [(draft_period, Submission.Source.IMPORTED, ())]


@pytest.mark.parametrize("submitted", [(), wanting("T5"), wanting("T2")])
def test_any_submitted_bid_outranks_it_even_an_empty_one_or_its_own_copy(unbid, crew, admin, submitted):
    standing.save_standing_bid(crew[0], wanting("T5"))
    bids.submit_bid(crew[0], periods.open_period(admin, unbid), submitted)
    standing.save_standing_bid(crew[0], wanting("T6"))
    assert counting(unbid) == submitted


def test_a_draft_neither_outranks_it_nor_is_lost_to_it(unbid, crew, admin):
    bids.save_draft(crew[0], periods.open_period(admin, unbid), wanting("T2"))
    standing.save_standing_bid(crew[0], wanting("T5"))
    assert (counting(unbid), bids.own_bid(crew[0], unbid).draft) == (wanting("T5"), wanting("T2"))


def test_a_change_after_the_deadline_does_not_reach_the_period(unbid, crew, admin):
    standing.save_standing_bid(crew[0], wanting("T5"))
    deadline_passes(periods.open_period(admin, unbid))
    standing.save_standing_bid(crew[0], wanting("T6"))
    assert (counting(unbid), standing.standing_uses(crew[0])) == (wanting("T5"), [])


def test_wishes_about_legs_are_left_out_openly_where_trips_have_none(crew, admin):
    period = importing.import_period(without_legs(without_bids(small_problem("No legs"))))
    layover = read_bid([{"type": "prefer_trips", "where": {"layover": ["SAN"]}, "importance": "low"}])
    standing.save_standing_bid(crew[0], layover + wanting("T5"))

    assert held(work(periods.open_period(admin, period)))[0] == "T5"
    assert standing.standing_uses(crew[0]) == [(period, None, layover)]


def test_a_stale_window_or_a_bad_bid_leaves_it_as_it_was(crew):
    stale = standing.standing_bid(crew[0]).fingerprint
    seen = standing.save_standing_bid(crew[0], wanting("T5", "T6"), seen=stale).fingerprint
    with pytest.raises(StaleError):
        standing.clear_standing_bid(crew[0], seen=stale)
    with pytest.raises(InputError, match="the limit is"):
        standing.save_standing_bid(crew[0], wanting("T3") * (MAX_PREFERENCES + 1))
    edited = standing.edit_standing_bid(crew[0], lambda bid: edits.replaced(bid, 2, None), seen=seen)
    assert (edited.bid, standing.standing_bid(crew[1]).bid) == (wanting("T5"), ())


def test_staff_have_none(admin):
    with pytest.raises(ForbiddenError):
        standing.save_standing_bid(admin, wanting("T5"))
