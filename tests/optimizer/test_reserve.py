from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import product

import pytest

from optimizer import Activity, ActivityKind, Award, InputError, Roster, read_bid, summarise
from optimizer.line import runs
from optimizer.reserve.award import reserve_month, with_reserve_months
from optimizer.reserve.check import reserve_faults, reserve_line
from optimizer.reserve.rules import ReserveRules
from tests.optimizer.reserves import (
    RESERVE,
    RULES,
    all_on_reserve,
    every_month,
    random_reserve_problem,
    reserve_problem,
    worth,
)
from tests.optimizer.small import moment, period_of

PERIOD = period_of(30)
WEEKENDS = {"type": "days_off", "weekdays": ["sat", "sun"], "importance": "high"}


def off(*days, importance="high"):
    return {"type": "days_off", "dates": [str(PERIOD.date_of(day)) for day in days], "importance": importance}


def activity(kind, first, days):
    return Activity(
        kind=kind, begins=moment(PERIOD, first * 1440 + 120), ends=moment(PERIOD, (first + days) * 1440 - 120)
    )


def award(problem, previous=None, first_rank=0):
    roster = with_reserve_months(problem, all_on_reserve(problem), previous, first_rank)
    assert reserve_faults(problem, roster) == []
    return roster


def months(problem, roster=None):
    awards = (roster or award(problem)).awards
    return [reserve_line(problem.timetable, *pair) for pair in zip(problem.crew, awards, strict=True)]


def shortfall(problem, lines):
    count = Counter(day for line in lines for day in line.on_call)
    missing = [max(problem.reserve.min_on_call - count[day], 0) for day in range(problem.timetable.period.length)]
    return sum(missing), sum(number**2 for number in missing)


def test_one_reserve_gets_the_best_of_all_months():
    for seed in range(120):
        problem = random_reserve_problem(seed, crew=1, days=12)
        (member,), (month,) = problem.crew, months(problem)
        legal = every_month(problem, member)
        assert replace(month, call_type="") in legal, seed
        assert worth(member, month) == max(worth(member, each) for each in legal), seed


def test_each_gets_the_best_month_that_juniors_can_cover():
    for seed in range(60):
        problem = random_reserve_problem(seed, crew=3, days=7)
        awarded = [replace(month, call_type="") for month in months(problem)]
        everything = list(product(*(every_month(problem, member) for member in problem.crew)))
        least = min(shortfall(problem, lines) for lines in everything)
        assert shortfall(problem, awarded) == least, seed
        left = [lines for lines in everything if shortfall(problem, lines) == least]
        for rank, member in enumerate(problem.crew):
            assert worth(member, awarded[rank]) == max(worth(member, lines[rank]) for lines in left), seed
            left = [lines for lines in left if lines[rank] == awarded[rank]]


def test_a_senior_who_does_not_mind_works_the_days_that_a_junior_wants_off():
    _, junior = months(reserve_problem([[], [off(0, 1, 11, 12, 23)]], min_on_call=1))
    assert junior.days_off >= {0, 1, 11, 12, 23}


def test_a_plain_month_is_eighteen_days_in_blocks():
    (month,) = months(reserve_problem([[]]))
    assert len(month.on_call) == 18
    assert all(3 <= len(block) <= 6 for block in runs(month.on_call) if 0 not in block and 29 not in block)


@pytest.mark.parametrize(
    ("activities", "days_on_call"),
    [
        ((activity(ActivityKind.VACATION, 10, 10),), 12),
        ((activity(ActivityKind.TRAINING, 10, 3),), 15),
        ((activity(ActivityKind.CARRY_IN, -4, 6),), 16),
        ((activity(ActivityKind.LEAVE, -40, 400),), 0),
        ((activity(ActivityKind.LEAVE, -5, 15), activity(ActivityKind.LEAVE, 13, 30)), 2),
    ],
)
def test_absence_prorates_and_work_counts(activities, days_on_call):
    (month,) = months(reserve_problem([[]], activities=activities))
    assert len(month.on_call) == days_on_call
    assert month.most_days_on <= 6


@pytest.mark.parametrize(("days", "days_on_call"), [(1, 1), (3, 2), (62, 37)])
def test_any_length_of_period_has_a_month(days, days_on_call):
    assert len(months(reserve_problem([[]], days=days))[0].on_call) == days_on_call


def test_the_periods_stricter_rules_win():
    (month,) = months(reserve_problem([[]], rules=replace(RULES, max_days_on=2, min_days_off=20), days_off=5))
    assert (month.most_days_on, len(month.days_off)) == (2, 20)


def test_seniors_get_the_weekends_that_juniors_can_cover():
    problem = reserve_problem([[WEEKENDS]] * 12, min_on_call=6)
    lines = months(problem)
    weekend_days_off = [problem.crew[0].bid[0].judge(line).met for line in lines]
    assert shortfall(problem, lines) == (0, 0)
    assert weekend_days_off[:5] == [8] * 5
    assert sum(weekend_days_off) == 8 * 6


def test_a_minimum_that_cannot_be_met_is_spread_and_reported():
    problem = reserve_problem([[WEEKENDS]] * 5, min_on_call=9)
    summary = summarise(problem, award(problem))
    assert set(summary.on_call_by_day.values()) == {3}
    assert summary.reserve_shortfalls == tuple((day, 6) for day in PERIOD.dates)


def test_required_outranks_points_but_never_fails():
    every_day = off(*range(30), importance="required")
    pull = {"type": "on_call", "dates": [str(PERIOD.date_of(9))], "importance": "high", "points": 1000}
    first, second = months(reserve_problem([[RESERVE, pull, off(9, importance="required")], [every_day]]))
    assert 9 in first.days_off
    assert len(second.on_call) == 18


def test_the_reserve_group_replaces_the_first_groups_days():
    on_call = {"type": "on_call", "dates": [str(PERIOD.date_of(9))], "importance": "low"}
    first, second = months(reserve_problem([[off(9)], [off(9), RESERVE, on_call]]))
    assert (9 in first.on_call, 9 in second.on_call) == (False, True)


def test_call_types_go_by_seniority_in_equal_shares():
    morning = [RESERVE, {"type": "call_type", "codes": ["am"], "importance": "low"}]
    problem = reserve_problem([[], morning, morning, morning], call_types=("AM", "PM"))
    assert [month.call_type for month in months(problem)] == ["PM", "AM", "AM", "PM"]


def test_a_new_bid_gets_its_preview_and_moves_no_senior():
    problem = reserve_problem([[off(3, 4)], [], [WEEKENDS], [], [], []], min_on_call=3, call_types=("AM", "PM"))
    before = award(problem)
    assert award(problem, before) == before
    worked = min(months(problem, before)[3].on_call)
    bid = read_bid([off(worked, worked + 9, worked + 10)])
    changed = replace(problem, crew=(*problem.crew[:3], replace(problem.crew[3], bid=bid), *problem.crew[4:]))
    after = award(changed, before, first_rank=3)
    assert after.awards[:3] == before.awards[:3]
    assert after.awards[3] != before.awards[3]
    assert reserve_month(problem, before, "003", bid) == months(changed, after)[3]


def test_someone_who_leaves_reserve_loses_their_month():
    problem = reserve_problem([[], []], call_types=("AM",))
    before = award(problem)
    roster = Roster((replace(before.awards[0], trips=(), score=0), before.awards[1]))
    assert reserve_faults(problem, roster) == ["000: someone who holds a line cannot be on call"]
    assert with_reserve_months(problem, roster, before).awards[0] == Award(employee="000", trips=(), score=0)


@pytest.mark.parametrize(
    ("days", "call_type", "fault"),
    [
        ([0, 1, 2, 5, 6, 7], "", "a reserve needs a call type"),
        ([0, 1, 2, 5, 6, 7], "XX", "call type XX is not on offer"),
        ([0, 1, 2, 5, 7, 6], "AM", "in order"),
        ([0, 1, 2, 9, 10, 11], "AM", "2026-03-14 is not free"),
        ([1, 2, 3, 4, 5, 6], "AM", "6 days on in a row are over the reserve maximum of 4"),
        ([0, 1, 2, 3, 6, 7], "AM", "a block of 2 days on is under"),
        ([0, 1, 2, 4, 5, 6], "AM", "a break of 1 day"),
        ([0, 1, 2], "AM", "3 days on call are not the 6"),
        ([0, 1, 2, 3, 6, 7, 8], "AM", "7 days on call are not the 6"),
    ],
)
def test_the_check_names_each_fault(days, call_type, fault):
    vacation = (activity(ActivityKind.VACATION, 11, 1),)
    problem = reserve_problem([[]], days=12, activities=vacation, max_days_on=4, call_types=("AM",))
    on_call = tuple(date(2026, 3, 3 + day) for day in days)
    roster = Roster((Award(employee="000", trips=None, score=None, on_call=on_call, call_type=call_type),))
    (found,) = reserve_faults(problem, roster)
    assert fault in found


@pytest.mark.parametrize(
    "settings",
    [
        {"min_on_call": -1},
        {"days_off": 63},
        {"min_days_on": 7},
        {"min_block_off": 0},
        {"call_types": ("=A1",)},
        {"call_types": ("am", "AM")},
    ],
)
def test_senseless_settings_are_refused(settings):
    with pytest.raises(InputError, match=next(iter(settings)).replace("call_types", "call type")):
        ReserveRules(**settings)
