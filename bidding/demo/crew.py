"""Crew, with what is already fixed in their month."""

from collections.abc import Iterator
from datetime import datetime, time
from random import Random

from bidding.demo.patterns import draw_pattern
from bidding.demo.schedule import dated_trip
from optimizer import Activity, ActivityKind, CrewMember, Period
from optimizer.times import HOUR

_CARRY_IN_SHARE = 0.18
_VACATION_SHARE = 0.14
_TRAINING_SHARE = 0.10
_VACATION_DAYS = 7
_VACATION_DAY_CREDIT = 3 * HOUR + 15
_TRAINING_DAYS = 2
_TRAINING_DAY_CREDIT = 4 * HOUR
#: Vacation and training start after any carry-in has ended.
_FIRST_FREE_DAY = 4


def draw_crew(count: int, period: Period, *, people: Random, random: Random) -> list[CrewMember]:
    """`people` decides who they are, and `random` what this month holds for them."""
    employees = people.sample(range(1, 1_000_000), count)
    # Seniority numbers are airline-wide, so one base's have gaps.
    seniorities = sorted(people.sample(range(1, 8 * count), count))
    return [
        CrewMember(
            employee=f"{employee:06}",
            seniority=seniority,
            name=f"Demo Pilot {rank:03}",
            email=f"{employee:06}@crew.example",
            activities=tuple(_draw_activities(period, random)),
        )
        for rank, (employee, seniority) in enumerate(zip(employees, seniorities, strict=True), start=1)
    ]


def _draw_activities(period: Period, random: Random) -> Iterator[Activity]:
    def at(day: int, hour: int) -> datetime:
        return datetime.combine(period.date_of(day), time(hour), period.zone)

    if random.random() < _CARRY_IN_SHARE and (pattern := draw_pattern(random)).days > 1:
        days_before = random.randrange(1, pattern.days)
        trip = dated_trip("previous", pattern, period.date_of(-days_before))
        credit = pattern.credit * (pattern.days - days_before) // pattern.days
        yield Activity(kind=ActivityKind.CARRY_IN, begins=trip.report, ends=trip.release, credit=credit)
    luck = random.random()
    if luck < _VACATION_SHARE:
        first = random.randint(_FIRST_FREE_DAY, period.length - _VACATION_DAYS)
        credit = _VACATION_DAYS * _VACATION_DAY_CREDIT
        yield Activity(
            kind=ActivityKind.VACATION, begins=at(first, 0), ends=at(first + _VACATION_DAYS, 0), credit=credit
        )
    elif luck < _VACATION_SHARE + _TRAINING_SHARE:
        first = random.randint(_FIRST_FREE_DAY, period.length - _TRAINING_DAYS)
        for day in range(first, first + _TRAINING_DAYS):
            yield Activity(kind=ActivityKind.TRAINING, begins=at(day, 8), ends=at(day, 17), credit=_TRAINING_DAY_CREDIT)
