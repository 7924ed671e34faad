"""Small problems in which everyone is on reserve, and their months by brute force through the check."""

import random
from dataclasses import replace
from itertools import combinations

from optimizer import Award, CrewMember, Line, Problem, Roster, Rules, SeniorityAward, Timetable, read_bid
from optimizer.reserve.check import block_faults
from optimizer.reserve.rules import ReserveRules
from optimizer.reserve.terms import terms_for
from optimizer.times import WEEKDAYS
from tests.optimizer.small import period_of, random_member

RULES = Rules(min_credit=4000, max_credit=5000, min_rest=720, max_days_on=6, min_days_off=0)
RESERVE = {"type": "reserve_group"}


def reserve_problem(bids, *, days=30, activities=(), rules=RULES, **settings):
    """The first person has the activities."""
    crew = tuple(
        CrewMember(employee=f"{rank:03}", seniority=rank, bid=read_bid(bid), activities=() if rank else activities)
        for rank, bid in enumerate(bids)
    )
    timetable = Timetable(period=period_of(days), rules=rules, trips=())
    award = SeniorityAward(max_open_per_day=0)
    return Problem(timetable=timetable, crew=crew, award=award, reserve=ReserveRules(**settings))


def all_on_reserve(problem):
    return Roster(tuple(Award(employee=member.employee, trips=None, score=None) for member in problem.crew))


def random_reserve_wish(rng, period):
    dates = [day.isoformat() for day in period.dates]
    first, last = sorted(rng.sample(dates, 2))
    least, most = sorted((rng.randint(1, 4), rng.randint(2, 5)))
    night = {"min": "20:00", "max": "06:00"}
    wish = rng.choice(
        [
            {"type": "days_off", "dates": rng.sample(dates, 3), "all_or_nothing": rng.random() < 0.4},
            {"type": "days_off", "weekdays": rng.sample(WEEKDAYS, 2)},
            {"type": "days_off", "dates": [first, last], "between": night, "all_or_nothing": rng.random() < 0.4},
            {"type": "on_call", "dates": rng.sample(dates, 3)},
            {"type": "weekends_off", "weekends": rng.randint(1, 2)},
            {"type": "days_off_block", "days": rng.randint(2, 5)},
            {"type": "days_off_block", "days": rng.randint(1, 3), "first": first, "last": last},
            {"type": "max_days_on", "days": rng.randint(1, 4)},
            {"type": "min_days_off", "days": rng.randint(2, 4)},
            {"type": "pattern", "min_days_on": least, "max_days_on": most, "days_off": rng.randint(1, 3)},
            {"type": "call_type", "codes": [rng.choice(["am", "PM", "NIGHT"])]},
        ]
    )
    return wish | {"importance": rng.choice(["low", "medium", "high", "required"])}


def random_reserve_problem(seed, *, crew, days):
    rng = random.Random(seed)
    least = rng.randint(1, 3)
    problem = reserve_problem(
        [],
        days=days,
        rules=replace(RULES, max_days_on=rng.choice([2, 4, 6, 6]), min_days_off=rng.randint(0, days // 2)),
        min_on_call=rng.randint(0, crew - 1),
        days_off=rng.choice([None, rng.randint(0, days)]),
        min_days_on=least,
        max_days_on=least + rng.randint(0, 3),
        min_block_off=rng.randint(1, 3),
        call_types=rng.choice([(), ("AM", "PM")]),
    )
    members = []
    for rank in range(crew):
        wishes = [random_reserve_wish(rng, problem.timetable.period) for _ in range(rng.randint(0, 4))]
        members.append(replace(random_member(rng, problem.timetable, rank, 0), bid=read_bid([RESERVE, *wishes])))
    return replace(problem, crew=tuple(members))


def every_month(problem, member):
    terms = terms_for(problem, member)
    for number in range(terms.quota, -1, -1):
        choices = map(frozenset, combinations(sorted(terms.free), number))
        if months := [days for days in choices if not any(block_faults(terms, days))]:
            return [Line(problem.timetable.period, member.activities, (), on_call=days) for days in months]
    raise AssertionError("a month with no day on call is always legal")


def worth(member, month):
    """Required wishes, then points; the call type is left out."""
    month = replace(month, call_type="")
    required = [replace(wish, importance="low") for wish in member.bid if wish.required]
    return sum(wish.judge(month).points for wish in required), sum(wish.judge(month).points for wish in member.bid)
