from datetime import date

import optimizer
from bidding.models import LineChange
from bidding.services import bids, building, lines, periods
from bidding.services.changes import describe_change, net_change
from tests.portal import on_reserve, wanting, work


def test_a_change_of_days_on_call_is_a_line_change(period, crew):
    bids.submit_bid(crew[3], period, on_reserve(1, 2))
    before = lines.own_line(crew[3], work(period)).award.on_call
    bids.submit_bid(crew[3], period, on_reserve(before[0].day))
    after = lines.own_line(crew[3], work(period)).award.on_call

    change, to_reserve = lines.own_changes(crew[3], period)
    assert (change.was_on_reserve, change.on_reserve, change.gained, change.lost) == (True, True, [], [])
    assert before[0].isoformat() in change.on_call_lost
    assert net_change([to_reserve, change]).on_call_gained == list(map(date.isoformat, after))


def test_a_seniors_bid_that_lands_with_an_optimisation_is_still_the_cause(period, crew, admin, monkeypatch):
    solve = optimizer.solve

    def solve_as_a_senior_bids(*args, **kwargs):
        bids.submit_bid(crew[1], period, wanting("T3"))
        return solve(*args, **kwargs)

    monkeypatch.setattr(optimizer, "solve", solve_as_a_senior_bids)
    building.perform_run(periods.request_optimisation(admin, period).pk)
    assert lines.own_changes(crew[2], period).get().cause == LineChange.Cause.SENIOR_BID


def test_days_on_call_are_said_as_spans(draft_period):
    change = LineChange(
        gained=[],
        lost=[],
        was_on_reserve=True,
        on_reserve=True,
        on_call_gained=["2027-03-01", "2027-03-02", "2027-03-03", "2027-03-09"],
        on_call_lost=["2027-03-05"],
        old_call_type="AM",
        call_type="PM",
    )
    assert describe_change(draft_period, change) == [
        "You are now on call on 1 Mar to 3 Mar and 9 Mar.",
        "You are no longer on call on 5 Mar.",
        "Your call type is now PM.",
    ]
