"""Small hand-made periods whose answers can be seen by eye. Days are days of March 2026; the 7th is a Saturday."""

from dataclasses import replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

from optimizer import (
    Activity,
    ActivityKind,
    CrewMember,
    Duty,
    Leg,
    Problem,
    Rules,
    SeniorityAward,
    Timetable,
    Trip,
    preview,
    read_bid,
    rebuild,
)
from optimizer.advice import explain, warnings_for, why_not
from tests.optimizer.small import period_of

PERIOD = period_of(14, date(2026, 3, 2))
GROUP, RESERVE = {"type": "group"}, {"type": "reserve_group"}


def at(day, hour, month=3):
    return datetime(2026, month, day, hour, tzinfo=ZoneInfo(PERIOD.time_zone))


def trip(number, day, *, layover=None, hour=9):
    """Five hours of credit for each day: one, or two with a layover."""
    stops = ["HUB", layover, "HUB"] if layover else ["HUB", "HUB"]
    duties = []
    for night in range(len(stops) - 1):
        times = at(day + night, hour), at(day + night, hour + 5)
        leg = Leg(flight="1", origin=stops[night], destination=stops[night + 1], departs=times[0], arrives=times[1])
        duties.append(Duty(report=times[0], release=times[1], legs=(leg,)))
    span = {"report": duties[0].report, "release": duties[-1].release}
    return Trip(number=number, credit=300 * len(duties), duties=tuple(duties), **span)


def day_trips(*days):
    return [trip(f"D{day}", day) for day in days]


def activity(kind, begins, ends):
    return Activity(kind=ActivityKind(kind), begins=begins, ends=ends)


def off(*days, importance="high", **more):
    return {"type": "days_off", "dates": [f"2026-03-{day:02}" for day in days], "importance": importance, **more}


def prefer(importance="high", **where):
    return {"type": "prefer_trips", "where": where, "importance": importance}


def avoid(importance="high", **where):
    return {"type": "avoid_trips", "where": where, "importance": importance}


def person(*wishes, activities=()):
    return CrewMember(employee="", seniority=0, bid=read_bid(list(wishes)), activities=tuple(activities))


def problem_of(trips, *crew, hours, most_hours=None, max_open=9, **more):
    """Crew are numbered from "1", the most senior."""
    credit = {"min_credit": 60 * hours, "max_credit": 60 * (most_hours or hours)}
    rules = Rules(**credit, min_rest=720, max_days_on=6, min_days_off=2)
    return Problem(
        timetable=Timetable(period=PERIOD, rules=rules, trips=tuple(trips)),
        crew=tuple(replace(member, employee=str(rank), seniority=rank) for rank, member in enumerate(crew, start=1)),
        award=SeniorityAward(max_open_per_day=max_open),
        **more,
    )


class Told:
    """What one person is told about their bid."""

    def __init__(self, problem, employee="1", roster=None):
        self.bid = problem.crew[problem.rank_of[employee]].bid
        self.asking = problem, roster or rebuild(problem, None), employee, self.bid
        self.preview = preview(*self.asking)
        self.line = self.preview.best
        self.trips = self.line and [each.number for each in self.line.trips]
        self.reasons = explain(*self.asking, self.line)
        self.warnings = warnings_for(problem, employee, self.bid)

    def why_not(self, position, day=None):
        return why_not(*self.asking, self.line, position, day and date(2026, 3, day))
