"""A seeded generator of whole bid periods, for the demo, the tests and the benchmarks. No Django."""

import calendar
from dataclasses import replace
from datetime import date
from random import Random

from bidding.demo.bids import draw_bid
from bidding.demo.crew import draw_crew
from bidding.demo.network import BASE, zone_of
from bidding.demo.schedule import draw_trips
from optimizer import InputError, Period, Problem, Rules, SeniorityAward, Timetable
from optimizer.reserve.rules import ReserveRules
from optimizer.times import HOUR

MIN_SCALE, MAX_SCALE = 0.05, 50
CREW_AT_SCALE_ONE = 104
#: There is flying for this share of the crew at this credit each. So near the top of the window, coverage binds.
LINEHOLDER_SHARE = 0.87
CREDIT_PER_LINE = 83 * HOUR


def generate_problem(*, first_day: date, seed: int = 0, scale: float = 1.0) -> Problem:
    """The calendar month that starts on `first_day`. A seed and scale give the same people in every month."""
    if first_day.day != 1:
        raise InputError(f"first_day {first_day} is not the first of a month")
    if not MIN_SCALE <= scale <= MAX_SCALE:
        raise InputError(f"scale must be from {MIN_SCALE} to {MAX_SCALE}")
    period = Period(
        name=f"{BASE}-737-{first_day:%Y-%m}",
        base=BASE,
        time_zone=zone_of(BASE).key,
        first_day=first_day,
        last_day=first_day.replace(day=calendar.monthrange(first_day.year, first_day.month)[1]),
    )
    rules = Rules(
        min_credit=72 * HOUR,
        max_credit=92 * HOUR,
        min_rest=12 * HOUR,
        max_days_on=6,
        min_days_off=12 if period.length >= 30 else 11,
        regulation="far117",
    )
    random = Random(f"{seed} {first_day}")
    crew = draw_crew(round(CREW_AT_SCALE_ONE * scale), period, people=Random(f"{seed}"), random=random)
    fixed_credit = sum(activity.credit for member in crew for activity in member.activities)
    trips = draw_trips(round(LINEHOLDER_SHARE * (len(crew) * CREDIT_PER_LINE - fixed_credit)), period, random)
    timetable = Timetable(period=period, rules=rules, trips=trips)
    return Problem(
        timetable=timetable,
        crew=tuple(replace(member, bid=draw_bid(member, timetable, random)) for member in crew),
        award=SeniorityAward(max_open_per_day=max(1, round(2 * scale))),
        reserve=ReserveRules(min_on_call=round(4 * scale), call_types=("AM", "PM")),
    )
