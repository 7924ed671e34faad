import pytest

from bidding.models import Run
from bidding.services import bids, importing, lines, periods
from bidding.services.errors import ConflictError, ForbiddenError, NotFoundError
from bidding.services.problems import current_problem
from optimizer import InputError, read_bid
from optimizer.preferences import MAX_PREFERENCES
from tests.portal import fresh, held, publish, small_problem, wanting, without_legs, work


def test_a_draft_is_previewed_but_never_counts(period, crew, admin):
    own = bids.save_draft(crew[0], period, wanting("T3"))

    assert [trip.number for trip in lines.preview_bid(crew[0], period, own.working).best.trips] == ["T3"]
    assert own.submitted == wanting("T1", "T6")
    assert not period.runs.filter(state=Run.State.QUEUED).exists()
    assert held(publish(admin, period)) == ["T1", "T2", "T3", "T4"]
    assert bids.own_bid(crew[0], period).draft == wanting("T3")


def test_submitting_the_draft_gives_a_receipt_and_queues_a_rebuild(period, crew):
    bids.save_draft(crew[1], period, wanting("T3"))
    submission = bids.submit_bid(crew[1], period)

    own = bids.own_bid(crew[1], period)
    assert (own.submission, own.submitted, own.draft) == (submission, wanting("T3"), None)
    assert list(bids.own_receipts(crew[1], period)) == [submission]
    assert period.runs.get(state=Run.State.QUEUED).kind == Run.Kind.REBUILD
    assert current_problem(fresh(period)).crew[1].bid == wanting("T3")


def test_a_repeat_gets_the_same_receipt_and_changes_no_input(period, crew):
    first = bids.submit_bid(crew[0], period, wanting("T3"))
    assert bids.submit_bid(crew[0], period, wanting("T3")) == first
    assert fresh(period).bid_version == 1


def test_confirming_an_imported_bid_gets_a_receipt_and_changes_no_input(period, crew):
    assert bids.submit_bid(crew[0], period).receipt
    assert fresh(period).bid_version == 0


def test_an_empty_bid_replaces_the_imported_bid(period, crew):
    bids.save_draft(crew[0], period, ())
    bids.submit_bid(crew[0], period)
    assert current_problem(fresh(period)).crew[0].bid == ()


def test_submitting_another_bid_keeps_the_draft(period, crew):
    bids.save_draft(crew[0], period, wanting("T5"))
    bids.submit_bid(crew[0], period, wanting("T3"))
    assert bids.own_bid(crew[0], period).draft == wanting("T5")


def test_preferences_are_added_once_replaced_and_removed(period, crew):
    [extra], [other] = wanting("T5"), wanting("T2")
    bids.add_preference(crew[0], period, extra)
    own = bids.add_preference(crew[0], period, extra)
    assert own.draft == (*own.submitted, extra)

    own = bids.replace_preference(crew[0], period, 3, other, seen=own.fingerprint)
    assert own.draft == (*own.submitted, other)
    with pytest.raises(NotFoundError, match="no preference 4"):
        bids.replace_preference(crew[0], period, 4, None, seen=own.fingerprint)
    assert bids.replace_preference(crew[0], period, 3, None, seen=own.fingerprint).draft is None


@pytest.mark.parametrize("action", [bids.submit_bid, bids.discard_draft])
def test_a_stale_window_cannot_act_on_a_draft_that_it_never_showed(period, crew, action):
    seen = bids.save_draft(crew[0], period, wanting("T2")).fingerprint
    bids.save_draft(crew[0], period, wanting("T3"))
    with pytest.raises(ConflictError, match="another window"):
        action(crew[0], period, seen=seen)
    assert bids.own_bid(crew[0], period).draft == wanting("T3")


def test_bids_are_refused_before_the_opening_and_after_the_close(draft_period, crew, admin):
    with pytest.raises(ConflictError, match="has not opened"):
        bids.submit_bid(crew[0], draft_period, wanting("T3"))
    seen_open = work(periods.open_period(admin, draft_period))
    periods.close_period(admin, draft_period)
    for action in (bids.submit_bid, bids.save_draft):
        with pytest.raises(ConflictError, match="has closed"):
            action(crew[0], seen_open, wanting("T3"))
    assert not bids.own_receipts(crew[0], seen_open)


def test_staff_have_no_bid(period, admin):
    with pytest.raises(ForbiddenError):
        bids.submit_bid(admin, period, wanting("T3"))


def test_a_bid_too_long_to_read_back_is_not_stored(period, crew):
    with pytest.raises(InputError, match="the limit is"):
        bids.submit_bid(crew[0], period, wanting("T3") * (MAX_PREFERENCES + 1))
    assert fresh(period).bid_version == 0


def test_a_bid_about_legs_is_refused_where_trips_have_none(admin, crew):
    imported = importing.import_period(without_legs(small_problem("No legs")))
    bid = read_bid([{"type": "prefer_trips", "where": {"layover": ["SAN"]}, "importance": "low"}])
    with pytest.raises(InputError, match="legs"):
        bids.submit_bid(crew[0], periods.open_period(admin, imported), bid)


def test_periods_keep_their_bids_and_rosters_apart(period, crew, admin):
    other = work(periods.open_period(admin, importing.import_period(small_problem("April"))))
    bids.submit_bid(crew[0], other, wanting("T5"))
    assert held(work(other))[0] == "T5"
    assert held(work(period))[0] == "T1"
