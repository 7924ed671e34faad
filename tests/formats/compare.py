def contents(problem):
    """Problems compare by identity; this compares what they hold."""
    timetable = problem.timetable
    return timetable.period, timetable.rules, timetable.trips, problem.crew, problem.award, problem.reserve
