"""What every global run promises, however it ends and whatever it is given."""

from dataclasses import replace
from itertools import count

import pytest

from optimizer import (
    Activity,
    ActivityKind,
    Ending,
    SatisfactionAward,
    SeniorityAward,
    Settings,
    check,
    read_bid,
    solve,
)
from optimizer.award.board import Board
from optimizer.award.crew import Crew
from optimizer.award.seats import lines_of
from optimizer.award.seniority.swaps import swap_until_stable
from optimizer.lines import search
from tests.optimizer.exact import standing
from tests.optimizer.small import moment, random_problem

QUICK = Settings(effort=0.05)
AWARDS = [SeniorityAward(max_open_per_day=1), SatisfactionAward(open_seat_penalty=5000, language_penalty=500)]
both_awards = pytest.mark.parametrize("terms", AWARDS, ids=["seniority", "satisfaction"])


def small(terms, **changes):
    problem = random_problem(6)
    rules = replace(problem.timetable.rules, min_credit=300, max_credit=1500)
    crew = tuple(replace(member, bid=(), activities=()) for member in problem.crew)
    return replace(
        problem, **{"timetable": replace(problem.timetable, rules=rules), "crew": crew, "award": terms} | changes
    )


def test_the_same_seed_gives_the_same_roster_and_progress_never_falls(month, awarded):
    events = []
    again = solve(month, QUICK, on_progress=events.append)
    assert (again.ending, again.roster) == (Ending.WORK_DONE, awarded.roster)
    fractions = [event.fraction for event in events]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert len({event.stage for event in events}) > 3


def test_the_same_seed_gives_the_same_satisfaction_award(month):
    problem, settings = replace(month, award=AWARDS[1]), Settings(effort=0.01, seed=5)
    assert solve(problem, settings).roster == solve(problem, settings).roster


def test_a_warm_start_changes_lines_only_for_a_gain(month, awarded):
    again = solve(month, replace(QUICK, seed=1), previous=awarded.roster).roster
    before, after = ([standing(award.score) for award in roster.awards] for roster in (awarded.roster, again))
    assert after > before or again == awarded.roster


@both_awards
def test_a_warm_start_keeps_every_line_among_equals(terms):
    first = solve(small(terms), QUICK).roster
    # With no bids all rosters that cover as much are equal, so turn this one round.
    turned = replace(
        first,
        awards=tuple(
            replace(award, employee=own.employee)
            for own, award in zip(first.awards, reversed(first.awards), strict=True)
        ),
    )
    assert turned != first
    assert not any(award.on_reserve for award in first.awards)
    kept = solve(small(terms), QUICK, previous=turned).roster
    assert [award.trips for award in kept.awards] == [award.trips for award in turned.awards]


@both_awards
@pytest.mark.parametrize(
    "last_stage", ["Building first lines", "Serving crew in seniority order", "Generating columns"]
)
def test_a_cancelled_run_ends_with_a_legal_roster(month, terms, last_stage, monkeypatch):
    monkeypatch.setattr("optimizer.award.pace._POLL_SECONDS", 0)
    problem, stages, polls = replace(month, award=terms), set(), count()
    result = solve(
        problem,
        QUICK,
        on_progress=lambda event: stages.add(event.stage),
        cancelled=lambda: (
            (last_stage in stages and next(polls) > 40)
            or "Confirming each line" in stages
            or "Proving a bound" in stages
        ),
    )
    assert result.ending == Ending.CANCELLED
    assert check(problem, result.roster) == []
    if isinstance(terms, SeniorityAward):
        assert not swap_until_stable(Board(problem, lines_of(problem, result.roster)), Crew(problem))


@both_awards
def test_a_run_out_of_time_says_so_and_ends_with_lines(month, terms):
    result = solve(replace(month, award=terms), Settings(seconds=1e-6))
    assert result.ending == Ending.CLOCK
    assert result.summary.lines > len(month.crew) / 2
    assert result.bound is None


def test_a_search_that_hits_its_limit_is_never_shown_as_proven(month, monkeypatch):
    hurried = search.Pass(credit_step=600, count_days=False, step_limit=3)
    run_passes = search._run_passes
    monkeypatch.setattr(
        search,
        "_run_passes",
        lambda network, wishes, request, least: run_passes(network, wishes, replace(request, passes=(hurried,)), least),
    )
    awards = solve(month, Settings(seconds=1e-6)).roster.awards
    monkeypatch.undo()
    board = Board(month, lines_of(month, replace(solve(month, Settings(seconds=1e-6)).roster, awards=awards)))
    assert not all(award.proven for award in awards)
    for rank, (bidder, award) in enumerate(zip(Crew(month), awards, strict=True)):
        best = search.best_line(bidder, search.Request(board.left_for(rank)))
        assert not award.best_available or best.trips is None or best.score == award.score


@both_awards
def test_no_crew(terms):
    summary = solve(small(terms, crew=()), QUICK).summary
    assert (summary.lines, summary.open_seats) == (0, sum(trip.seats for trip in small(terms).timetable.trips))


@both_awards
@pytest.mark.parametrize(("min_credit", "trips"), [(0, ()), (300, None)])
def test_no_trips(terms, min_credit, trips):
    timetable = small(terms).timetable
    timetable = replace(timetable, trips=(), rules=replace(timetable.rules, min_credit=min_credit))
    assert {award.trips for award in solve(small(terms, timetable=timetable), QUICK).roster.awards} == {trips}


@both_awards
def test_an_impossible_required_wish_means_reserve_and_a_month_of_paid_leave_an_empty_line(terms):
    problem = small(terms)
    period, (first, second, third, *rest) = problem.timetable.period, problem.crew
    whole_month = {"kind": ActivityKind.LEAVE, "begins": moment(period, -1440), "ends": moment(period, 99 * 1440)}
    crew = (
        replace(first, bid=read_bid([{"type": "credit", "min": "400:00", "importance": "required"}])),
        replace(second, activities=(Activity(**whole_month, credit=600),)),
        replace(third, activities=(Activity(**whole_month),)),
        *rest,
    )
    awards = solve(replace(problem, crew=crew), QUICK).roster.awards
    assert [award.trips for award in awards[:3]] == [None, (), None]
    assert awards[3].trips
    assert all(award.best_available for award in awards)


def test_too_few_crew_get_the_best_cover_and_the_days_that_fall_short(month):
    problem = replace(month, crew=month.crew[:10])
    result = solve(problem, Settings(effort=0.02))
    limit, summary = problem.award.max_open_per_day, result.summary
    assert dict(summary.shortfalls) == {
        day: seats - limit for day, seats in summary.open_by_day.items() if seats > limit
    }
    assert 0 < result.least_excess <= summary.stack_excess <= 1.15 * result.least_excess
