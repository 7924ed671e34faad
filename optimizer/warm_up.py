from datetime import UTC, date, datetime

from optimizer.award.preview import preview
from optimizer.award.rebuild import rebuild
from optimizer.award.solve import solve
from optimizer.period import Period
from optimizer.problem import CrewMember, Problem, SeniorityAward, Timetable
from optimizer.rules import Rules
from optimizer.run import Settings
from optimizer.trips import Trip


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by awarding a period of one trip."""
    day = date(2000, 1, 1)
    trip = Trip(
        number="1", report=datetime(2000, 1, 1, 8, tzinfo=UTC), release=datetime(2000, 1, 1, 9, tzinfo=UTC), credit=1
    )
    timetable = Timetable(
        period=Period(name="warm-up", base="", time_zone="UTC", first_day=day, last_day=day),
        rules=Rules(min_credit=1, max_credit=1, min_rest=0, max_days_on=1, min_days_off=0),
        trips=(trip,),
    )
    crew = (CrewMember(employee="1", seniority=1),)
    problem = Problem(timetable=timetable, crew=crew, award=SeniorityAward(max_open_per_day=0))
    preview(problem, rebuild(problem, None), "1", ())
    solve(problem, Settings(effort=0.01))
