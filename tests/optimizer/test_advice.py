from dataclasses import replace
from datetime import date

import pytest

from optimizer import InputError, SatisfactionAward, preview, rebuild
from optimizer.advice import Cause, Chance, Status, day_chances, inquiry, search_trips, wishes_for
from optimizer.preferences.criteria import WHERE
from optimizer.reserve.rules import ReserveRules
from tests.optimizer.stories import (
    GROUP,
    RESERVE,
    Told,
    activity,
    at,
    avoid,
    day_trips,
    off,
    person,
    prefer,
    problem_of,
    trip,
)

TRIPS = [trip("SAN", 13, layover="SAN"), trip("ORD", 4, layover="ORD"), trip("SEA", 9, layover="SEA")]
TRAINING = activity("training", at(5, 8), at(5, 16))


def outline(told):
    return [(str(reason.status), str(reason.cause)) for reason in told.reasons]


def test_why_not_names_what_the_day_would_cost():
    told = Told(problem_of(TRIPS, person(off(14, importance="medium"), prefer(layover=["SAN"])), hours=10))
    answer = told.why_not(0, day=14)
    assert answer.text == "You could have 14 Mar off, but would lose your trips that lay over in SAN."
    assert 12 in answer.line.days_off


@pytest.mark.parametrize(
    ("wishes", "cause", "words"),
    [
        ([prefer(layover=["SAN"])], Cause.SENIOR, "SAN on 13 Mar is held by a senior, so you cannot hold it now"),
        ([prefer(layover=["ORD"])], Cause.ACTIVITY, "clashes with your training on 5 Mar"),
        ([off(5)], Cause.ACTIVITY, "because of your training on 5 Mar"),
        ([prefer(layover=["LHR"])], Cause.NO_MATCH, "No trip"),
        ([prefer(trip=["D2"]), off(2, importance="required")], Cause.REQUIRED, "Requiring “Off on 2 Mar”"),
        ([{"type": "credit", "min": "11:00", "importance": "low"}], Cause.RULE, "at most 10:00 of credit"),
        ([prefer(days={"max": 1})], Cause.NONE, "You have D2 on 2 Mar and D9 on 9 Mar."),
    ],
)
def test_the_cause_is_concrete(wishes, cause, words):
    crew = person(prefer(layover=["SAN"])), person(*wishes, activities=[TRAINING])
    reason = Told(problem_of([*TRIPS, *day_trips(2, 9)], *crew, hours=10), "2").reasons[0]
    assert reason.cause is cause
    assert words in reason.text


def test_a_preferred_trip_clashes_with_another():
    told = Told(problem_of([*TRIPS, *day_trips(2, 9)], person(prefer(report_date=["2026-03-09"])), hours=15))
    assert (told.reasons[0].status, told.reasons[0].cause) == (Status.PARTLY, Cause.TRIP)
    assert "D9 on 9 Mar clashes with SEA on 9 Mar" in told.reasons[0].text


def test_each_group_is_accounted_for():
    first = [off(4, 9, 13, importance="required"), off(2, importance="required"), prefer(layover=["SEA"])]
    wishes = [
        *first,
        GROUP,
        off(4),
        {"type": "on_call", "weekdays": ["mon"], "importance": "low"},
        GROUP,
        RESERVE,
        off(3),
    ]
    told = Told(problem_of(TRIPS, person(*wishes), hours=10))
    assert [reason.status for reason in told.reasons] == [
        "not",
        "unused",
        "unused",
        "granted",
        "granted",
        "unused",
        "unused",
        "unused",
        "unused",
    ]
    assert told.reasons[0].text.startswith("Group 1 gave no line, so it was passed over.")
    assert "2 Mar" not in told.reasons[0].text


def test_reserve_on_purpose_and_its_wishes():
    def morning(*more):
        return person(RESERVE, {"type": "call_type", "codes": ["AM"], "importance": "low"}, *more)

    reserve = ReserveRules(min_on_call=1, call_types=("AM", "PM"))
    told = Told(problem_of(TRIPS, morning(off(9)), morning(off(9), prefer()), hours=10, reserve=reserve), "2")
    assert outline(told) == [
        ("granted", "none"),
        ("not", "senior"),
        ("not", "coverage"),
        ("unused", "none"),
        ("granted", "choice"),
    ]
    assert "needed on call on 9 Mar" in told.reasons[2].text


def test_a_satisfaction_award_does_not_blame_seniority():
    crew = person(prefer("low", layover=["SAN"])), person(prefer(layover=["SAN"]))
    problem = replace(
        problem_of(TRIPS, *crew, hours=10), award=SatisfactionAward(open_seat_penalty=0, language_penalty=0)
    )
    told = Told(problem)
    told.line = problem.timetable.line(problem.crew[0], ["ORD/2026-03-04"])
    assert "awarded for the most points" in told.why_not(0).text


def test_nothing_told_depends_on_a_colleagues_line():
    def told(colleague_wants):
        trips = [replace(each, seats=2) for each in TRIPS]
        me = person({**prefer(), "colleagues": ["1"]}, prefer("low", layover=["ORD"]))
        told = Told(problem_of(trips, person(prefer(layover=[colleague_wants])), me, hours=10), "2")
        return told.reasons, told.warnings, told.why_not(0)

    assert told("SAN") == told("SEA")
    assert told("SAN")[0][0].status is Status.PRIVATE


def test_why_juniors_have_the_day_off_names_nobody():
    trips = [*TRIPS, *day_trips(*range(2, 8))]
    away = person(activities=[activity("vacation", at(12, 0), at(16, 0))])
    crew = (
        person(off(14, importance="low"), prefer(layover=["SAN"])),
        away,
        person(),
        person(),
        person(),
        person(RESERVE),
    )
    text = Told(problem_of(trips, *crew, hours=10)).why_not(0).text
    assert "some are on reserve and some are on vacation or leave" in text
    assert "your own bid gave it up for other wishes" in text
    assert not any(each.number in text for each in trips[1:])


def test_a_lone_juniors_line_cannot_be_read_from_the_answer():
    def answer(junior):
        me = person(off(14, importance="low"), prefer(layover=["SAN"]))
        return Told(problem_of([*TRIPS, *day_trips(2, 14)], me, junior, hours=10)).why_not(0).text

    assert answer(person(RESERVE)) == answer(person(prefer(days={"max": 1}))) == answer(person(off(14)))


def test_a_search_at_its_limit_is_no_certainty(monkeypatch):
    problem = problem_of(TRIPS, person(avoid(), off(4, 9, 13)), hours=10)
    assert {reason.cause for reason in Told(problem).reasons} == {Cause.CREDIT}
    monkeypatch.setattr(inquiry.Inquiry, "search", lambda *_, **__: inquiry.Attempt(None, proven=False))
    told = Told(problem)
    assert {reason.cause for reason in told.reasons} == {Cause.UNKNOWN}
    assert all("there may be one" in reason.text for reason in told.reasons)
    assert not told.warnings


def test_an_edit_makes_few_searches_and_why_not_does_the_rest(monkeypatch):
    searches, search = [], inquiry.best_line
    monkeypatch.setattr(inquiry, "best_line", lambda *terms: searches.append(terms) or search(*terms))
    wishes = [avoid(credit={"min": f"0:{minutes:02}"}) for minutes in range(40)]
    told = Told(problem_of(TRIPS, person(*wishes), hours=10))
    assert len(searches) <= 2 * inquiry.EVERY_EDIT.searches
    assert told.reasons[-1].cause is Cause.UNKNOWN
    assert "too little credit" in told.why_not(39).text


@pytest.mark.parametrize(
    ("position", "day", "cause"), [(2, None, "no preference 3"), (0, 20, "not in this period"), (1, 4, "does not ask")]
)
def test_why_not_refuses_a_question_that_the_bid_does_not_raise(position, day, cause):
    with pytest.raises(InputError, match=cause):
        Told(problem_of(TRIPS, person(off(4), prefer()), hours=10)).why_not(position, day)


def whole(kind, **fields):
    return {"type": kind, "importance": "low", **fields}


@pytest.mark.parametrize(
    ("wishes", "expected"),
    [
        ([off(3), prefer(layover=["SAN"]), avoid("low", days={"min": 2}, layover=["SAN", "ORD"])], []),
        ([prefer(layover=["LHR"])], [("matches_nothing", (0,))]),
        ([off(3, 20)], [("outside_period", (0,))]),
        ([prefer(report_date=["2026-04-01"])], [("outside_period", (0,))]),
        ([prefer(layover=["SAN"]), avoid(trip=["SAN"])], [("contradiction", (0, 1))]),
        ([off(14), prefer(layover=["SAN"])], [("contradiction", (0, 1))]),
        ([prefer(layover=["SAN"]), whole("max_days_on", days=1)], [("contradiction", (0, 1))]),
        ([whole("credit", min="15:00"), whole("credit", max="12:00")], [("contradiction", (0, 1))]),
        ([RESERVE, off(3), whole("on_call", weekdays=["tue"])], [("contradiction", (1, 2))]),
        ([off(5)], [("impossible", (0,))]),
        ([whole("weekends_off", weekends=3)], [("impossible", (0,))]),
        ([off(5, 9), off(13)], [("impossible", (0,)), ("too_little_credit", (0, 1))]),
        ([off(3), GROUP, off(6)], [("unused_group", (1,))]),
        ([off(3, importance="required"), GROUP, RESERVE, GROUP], [("unused_group", (3,))]),
        ([whole("on_call", weekdays=["tue"]), RESERVE, prefer()], [("wrong_group", (0,)), ("wrong_group", (2,))]),
        ([RESERVE, whole("call_type", codes=["AM"])], [("matches_nothing", (1,))]),
        ([whole("days_off_with", employee="1", days=2)], []),
        *(([whole("days_off_with", employee=who, days=2)], [("colleague", (0,))]) for who in ("2", "3", "99")),
    ],
)
def test_warnings(wishes, expected):
    problem = problem_of(TRIPS, person(), person(*wishes, activities=[TRAINING]), person(), hours=10, most_hours=20)
    assert [(warning.kind, warning.positions) for warning in Told(problem, "2").warnings] == expected


def test_trips_are_counted_as_matching_held_and_available():
    problem = problem_of(
        [*TRIPS, *day_trips(2)], person(prefer(layover=["SAN"])), person(activities=[TRAINING]), person(), hours=10
    )
    found = search_trips(problem, rebuild(problem, None), "2", WHERE.read({"days": {"min": 2}}))
    assert [[each.number for each in trips] for trips in found] == [["ORD", "SEA", "SAN"], ["SAN"], ["SEA"]]


def test_chances_fall_with_seniority():
    problem = problem_of(TRIPS, person(prefer(layover=["SAN"])), person(activities=[TRAINING]), hours=10)
    roster = rebuild(problem, None)
    senior, junior = (day_chances(problem, roster, employee) for employee in "12")
    assert set(senior.values()) == {Chance.LIKELY}
    assert [junior[date(2026, 3, day)] for day in (5, 9, 13)] == [Chance.FIXED, Chance.UNLIKELY, Chance.LIKELY]


def test_the_last_reserve_is_unlikely_to_get_what_seniors_took():
    problem = problem_of(TRIPS, person(RESERVE, off(9)), person(RESERVE), hours=10, reserve=ReserveRules(min_on_call=1))
    assert day_chances(problem, rebuild(problem, None), "2")[date(2026, 3, 9)] is Chance.UNLIKELY


def test_choosing_a_runner_up_adds_one_wish_that_gets_it():
    told = Told(problem_of(TRIPS, person(prefer("medium", layover=["SAN"]), RESERVE), hours=10))
    assert told.preview.runners_up
    for line in told.preview.runners_up:
        first, added, heading = bid = wishes_for(*told.asking, line)
        assert (first, heading, added.required) == (*told.bid, False)
        assert preview(*told.asking[:3], bid).best == line


def test_a_line_that_a_senior_has_taken_cannot_be_chosen():
    problem = problem_of(TRIPS, person(prefer(layover=["SAN"])), person(), hours=10)
    with pytest.raises(InputError, match="a senior now holds"):
        wishes_for(*Told(problem, "2").asking, problem.timetable.line(problem.crew[1], ["SAN/2026-03-13"]))
