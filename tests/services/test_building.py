from dataclasses import replace

import pytest

import optimizer
from bidding.models import Award, LineChange, Roster, Run
from bidding.services import bids, building, lines, periods, sweep
from bidding.services.problems import awards_of, problem_of
from optimizer.reserve.award import with_reserve_months
from tests.portal import fresh, held, optimise, solve_here, wanting, work


@pytest.fixture
def during(monkeypatch):
    """Do something once, between the engine's next `name` call and the storing of its result."""

    def arrange(name, action):
        real = getattr(optimizer, name)

        def interrupted(*args, **kwargs):
            monkeypatch.setattr(optimizer, name, real)
            result = real(*args, **kwargs)
            action()
            return result

        monkeypatch.setattr(optimizer, name, interrupted)

    return arrange


def told(user, period):
    return [(change.cause, change.lost, change.gained) for change in lines.own_changes(user, period)]


def test_opening_builds_a_roster_from_the_imported_bids(period):
    assert held(period) == ["T1", "T2", "T3", "T4"]


def test_a_seniors_bid_moves_the_junior_and_tells_both_why(period, crew):
    bids.submit_bid(crew[1], period, wanting("T3"))

    assert held(work(period)) == ["T1", "T3", "T6", "T4"]
    assert [told(user, period) for user in crew] == [
        [],
        [(LineChange.Cause.OWN_BID, ["T2/2027-03-04"], ["T3/2027-03-07"])],
        [(LineChange.Cause.SENIOR_BID, ["T3/2027-03-07"], ["T6/2027-03-16"])],
        [],
    ]


def test_a_burst_of_bids_is_one_rebuild(period, crew):
    bids.submit_bid(crew[3], period, wanting("T1"))
    bids.submit_bid(crew[0], period, wanting("T5"))
    assert period.runs.filter(state=Run.State.QUEUED).count() == 1
    assert held(work(period)) == ["T5", "T2", "T3", "T1"]


def test_a_bid_changed_and_changed_back_moves_no_line(period, crew, monkeypatch):
    bids.submit_bid(crew[0], period, wanting("T5"))
    bids.submit_bid(crew[0], period, wanting("T1", "T6"))
    monkeypatch.delattr(optimizer, "rebuild")

    roster = work(period).roster
    assert (roster.bid_version, awards_of(roster)) == (2, awards_of(period.roster))


def test_rosters_store_only_what_changed_and_stay_as_they_were(period, crew):
    first = period.roster
    for number in ("T5", "T4") * 10:
        bids.submit_bid(crew[3], period, wanting(number))
        work(period)

    assert Award.objects.count() == len(crew) + 20
    history = list(period.rosters.order_by("pk"))
    assert [awards_of(roster).awards[3].trips[0][:2] for roster in history] == ["T4", *("T5", "T4") * 10]
    assert problem_of(first).crew[3].bid == wanting("T4", "T6")


def test_a_bid_during_a_rebuild_gets_its_own(period, crew, during):
    bids.submit_bid(crew[3], period, wanting("T5"))
    during("rebuild", lambda: bids.submit_bid(crew[0], period, wanting("T6")))
    assert held(work(period)) == ["T6", "T2", "T3", "T5"]


def test_optimisations_are_numbered_and_replay_exactly(period, crew, admin):
    optimise(admin, period)
    bids.submit_bid(crew[0], period, wanting("T2"))
    roster = optimise(admin, work(period)).roster

    assert str(roster) == "Tentative roster 2"
    again = optimizer.solve(problem_of(roster), optimizer.Settings(**roster.settings), previous=awards_of(roster.base))
    assert again.roster == awards_of(roster)


def test_only_those_whom_an_optimisation_moves_are_told_of_it(period, crew, admin, monkeypatch):
    def move_the_last(problem, *args):
        result = solve_here(problem, *args)
        *rest, last = result.roster.awards
        moved = optimizer.Roster((*rest, replace(last, trips=None, score=None)))
        return replace(result, roster=with_reserve_months(problem, moved, None))

    monkeypatch.setattr(building, "solve_in_child", move_the_last)
    optimise(admin, period)
    assert [told(user, period) for user in crew[2:]] == [[], [(LineChange.Cause.OPTIMISATION, ["T4/2027-03-10"], [])]]


@pytest.mark.parametrize("already_rebuilt", [False, True])
def test_a_bid_during_an_optimisation_is_rebuilt_on_top(period, crew, admin, during, already_rebuilt):
    def bid():
        bids.submit_bid(crew[0], period, wanting("T2"))
        if already_rebuilt:
            work(period)

    during("solve", bid)
    run = periods.request_optimisation(admin, period)
    building.perform_run(run.pk)

    shown = fresh(period).roster
    assert held(period) == ["T2", "T6", "T3", "T4"]
    assert (shown.kind, shown.base.kind, shown.base.bid_version) == (Roster.Kind.REBUILT, Roster.Kind.TENTATIVE, 0)
    assert len(told(crew[0], period)) == 1


def test_an_optimisation_never_undoes_a_bid_rebuilt_while_it_was_landing(period, crew, admin, during):
    def second_bid():
        bids.submit_bid(crew[3], period, wanting("T5"))
        work(period)

    def first_bid():
        bids.submit_bid(crew[0], period, wanting("T2"))
        during("rebuild", second_bid)

    during("solve", first_bid)
    building.perform_run(periods.request_optimisation(admin, period).pk)

    assert held(period) == ["T2", "T6", "T3", "T5"]
    assert fresh(period).roster.base.kind == Roster.Kind.TENTATIVE


def test_a_rebuild_overtaken_by_an_optimisation_is_thrown_away(period, crew, admin, during):
    bids.submit_bid(crew[0], period, wanting("T2"))
    during("rebuild", lambda: building.perform_run(periods.request_optimisation(admin, period).pk))

    shown = work(period).roster
    assert (shown.number, shown.base.kind) == (1, Roster.Kind.TENTATIVE)
    assert held(period) == ["T2", "T6", "T3", "T4"]


def test_a_worker_given_up_for_dead_stores_nothing(period, crew, during):
    bids.submit_bid(crew[0], period, wanting("T2"))
    run = period.runs.first()

    def take_over():
        sweep.hand_back(Run.objects.get(pk=run.pk))
        building.runs.claim(run.pk)

    during("rebuild", take_over)
    building.perform_run(run.pk)
    assert fresh(period).roster == period.roster


def test_a_run_delivered_twice_is_performed_once(period, admin):
    run = periods.request_optimisation(admin, period)
    building.perform_run(run.pk)
    building.perform_run(run.pk)
    assert period.rosters.filter(kind=Roster.Kind.TENTATIVE).count() == 1


def test_an_illegal_roster_is_never_stored(period, admin, monkeypatch):
    def double_book(*args):
        result = solve_here(*args)
        first, second, *rest = result.roster.awards
        return replace(result, roster=optimizer.Roster((first, replace(second, trips=first.trips, score=0), *rest)))

    monkeypatch.setattr(building, "solve_in_child", double_book)
    run = periods.request_optimisation(admin, period)
    building.perform_run(run.pk)

    run.refresh_from_db()
    assert run.state == Run.State.FAILED
    assert "awarded 2 times" in run.error
    assert list(period.rosters.all()) == [period.roster]


def test_shutting_down_returns_an_optimisation_to_the_queue(period, admin, monkeypatch):
    def stop_and_solve(*args):
        building.stopping.set()
        return solve_here(*args)

    monkeypatch.setattr(building, "solve_in_child", stop_and_solve)
    run = periods.request_optimisation(admin, period)
    try:
        building.perform_run(run.pk)
    finally:
        building.stopping.clear()
    run.refresh_from_db()
    assert (run.state, run.attempt) == (Run.State.QUEUED, 1)


def test_closing_cancels_a_running_optimisation_and_awards_what_crew_saw(period, admin, during):
    seen = optimise(admin, period).roster
    during("solve", lambda: periods.close_period(admin, period))
    run = periods.request_optimisation(admin, period)
    building.perform_run(run.pk)

    run.refresh_from_db()
    assert run.state == Run.State.CANCELLED
    assert fresh(period).roster == seen
