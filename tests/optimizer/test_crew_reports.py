"""What crew complain of in other bidding systems."""

from optimizer import Settings, check, solve
from optimizer.advice import Cause, Status, WarningKind
from tests.optimizer.stories import Told, activity, at, avoid, day_trips, off, person, problem_of, trip


def awarded(problem):
    roster = solve(problem, Settings(effort=0.05)).roster
    assert check(problem, roster) == []
    return roster


def test_weekends_and_a_holiday_week_leave_too_little_credit():
    weekends = {"type": "days_off", "weekdays": ["sat", "sun"], "importance": "low"}
    holiday = off(9, 10, 11, 12, 13)
    problem = problem_of(day_trips(*range(2, 16)), person(weekends, holiday), hours=30, most_hours=50)
    told = Told(problem, roster=awarded(problem))

    (warning,) = told.warnings
    assert (warning.kind, warning.positions) == (WarningKind.TOO_LITTLE_CREDIT, (0, 1))
    assert "30:00" in warning.text
    assert [wish.judge(told.line).met for wish in told.bid] == [3, 5]
    assert [(reason.status, reason.cause) for reason in told.reasons] == [
        (Status.PARTLY, Cause.OUTWEIGHED),
        (Status.GRANTED, Cause.NONE),
    ]
    assert "Together these days off leave too little credit" in told.reasons[0].text


def test_a_required_avoid_leads_to_reserve_and_a_high_one_is_denied():
    def told(importance):
        trips = [trip("SEA", 3, layover="SEA"), trip("ORD", 9, layover="ORD")]
        problem = problem_of(trips, person(avoid(importance, layover=["ORD"])), hours=20)
        return Told(problem, roster=awarded(problem))

    required, high = told("required"), told("high")
    assert required.line is None
    assert required.asking[1].awards[0].on_call
    assert "cannot give you a line" in required.warnings[0].text
    assert [(reason.position, reason.cause) for reason in required.reasons] == [(0, Cause.CREDIT), (None, Cause.CREDIT)]
    assert "on reserve" in required.reasons[1].text
    assert "Avoid trips that lay over in ORD" in required.reasons[1].text

    assert high.trips == ["SEA", "ORD"]
    assert (high.reasons[0].status, high.reasons[0].cause) == (Status.NOT, Cause.CREDIT)
    assert high.reasons[0].text.startswith("You fly ORD on 9 Mar.")


def test_last_months_work_makes_a_junior_illegal_on_day_one():
    # Released late on the eve of the period, the junior has day one off but cannot report on it.
    junior = person(activities=[activity("carry-in", at(27, 8, month=2), at(1, 23))])
    problem = problem_of(day_trips(2, 10), person(off(2)), junior, hours=5, max_open=0)
    roster = awarded(problem)
    told = Told(problem, roster=roster)

    assert [award.trips for award in roster.awards] == [("D2/2026-03-02",), ("D10/2026-03-10",)]
    (reason,) = told.reasons
    assert (reason.status, reason.cause) == (Status.NOT, Cause.COVERAGE)
    for text in (reason.text, told.why_not(0, day=2).text):
        assert "You are needed on 2 Mar" in text
        assert "Last month's work makes D2 on 2 Mar illegal for one or more juniors." in text
        assert "D10" not in text


def test_forced_to_work_a_holiday_i_get_the_trip_that_i_mind_least():
    trips = [trip("DAWN", 9, hour=4), trip("NOON", 9, hour=12), trip("LATE", 9, hour=18), trip("SPARE", 4)]
    senior = person(off(9), avoid("medium", report_time={"max": "06:00"}), avoid("low", report_time={"min": "17:00"}))
    away = person(activities=[activity("vacation", at(8, 0), at(11, 0))])
    problem = problem_of(trips, senior, person(), person(), away, hours=5, max_open=0)
    told = Told(problem, roster=awarded(problem))
    assert told.trips == ["NOON"]
    assert [reason.status for reason in told.reasons] == [Status.NOT, Status.GRANTED, Status.GRANTED]
    assert told.reasons[0].cause is Cause.COVERAGE
    assert "You are needed on 9 Mar" in told.reasons[0].text
