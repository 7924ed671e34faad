from datetime import UTC, date, datetime
from functools import cache

from optimizer.award.preview import preview
from optimizer.award.solve import solve
from optimizer.period import Period
from optimizer.problem import CrewMember, Problem, SeniorityAward, Timetable
from optimizer.rules import Rules
from optimizer.run import Settings
from optimizer.trips import Trip


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by awarding one day with a trip too many."""
    day = date(2000, 1, 1)
    report, release = (datetime(2000, 1, 1, hour, tzinfo=UTC) for hour in (8, 9))
    timetable = Timetable(
        period=Period(name="warm-up", base="", time_zone="UTC", first_day=day, last_day=day),
        rules=Rules(min_credit=1, max_credit=1, min_rest=0, max_days_on=1, min_days_off=0),
        trips=tuple(Trip(number=number, report=report, release=release, credit=1) for number in "123"),
    )
    crew = (CrewMember(employee="1", seniority=1), CrewMember(employee="2", seniority=2))
    problem = Problem(timetable=timetable, crew=crew, award=SeniorityAward(max_open_per_day=0))
    preview(problem, solve(problem, Settings(effort=0.01)).roster, "1", ())
