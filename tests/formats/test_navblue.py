from dataclasses import replace

import pytest

from bidding.formats.navblue import read_navblue
from optimizer import write_bid
from optimizer.preferences.groups import group_of, split_groups
from optimizer.reserve.rules import ReserveRules
from tests.portal import small_problem

#: T1 to T6 leave on every third day from Monday 1 March 2027, for SAN, MSY, BOS, DEN, SEA and ORD.
PROBLEM = replace(small_problem(), reserve=ReserveRules(call_types=("AM", "PM")))
ELSE = "Else Start Next Bid Group"
CLEAR = "Clear Schedule and Start Next Bid Group"


def translated(*lines, problem=PROBLEM):
    bid, reports = read_navblue("\n".join(lines), problem)
    return write_bid(bid), [str(report.status) for report in reports]


def scores(*lines):
    """What each of the six trips would score alone in the first group, or None if that group forbids it."""
    bid = read_navblue("\n".join(lines), PROBLEM).bid
    first = split_groups(bid)[0]
    held = [PROBLEM.timetable.line(PROBLEM.crew[0], [trip.key]) for trip in PROBLEM.timetable.trips]
    return [
        sum(wish.judge(line).points for wish in first.wishes) if group_of(bid, line) == first else None for line in held
    ]


@pytest.mark.parametrize(
    ("tests", "where"),
    [
        ("Any Landing In san,BOS, anc", {"landing": ["ANC", "BOS", "SAN"]}),
        ("Landing In (Counting Deadhead Legs) SAN", {"landing": ["SAN"], "count_deadheads": True}),
        ("Every Layover In SAN", {"every": {"layover": ["SAN"]}}),
        ("Not Any Layover In SAN", {"none_of": [{"layover": ["SAN"]}]}),
        ("Not Every Layover In SAN", {"none_of": [{"every": {"layover": ["SAN"]}}]}),
        ("Layover In SAN If Layover In BOS", {"layover": ["SAN"], "all_of": [{"layover": ["BOS"]}]}),
        ("Pairing Number t1, T2 Check-In Date Mar 4,2027", {"trip": ["T1", "T2"], "report_date": ["2027-03-04"]}),
        (
            "Pairing Number T1 Check-In Date Mar 1, 2027, T2",
            {"any_of": [{"trip": ["T1"], "report_date": ["2027-03-01"]}, {"trip": ["T2"]}]},
        ),
        ("Pairing Check-In Time < 07:00", {"report_time": {"max": "06:59"}}),
        ("Pairing Check-In Time>1:15 PM", {"report_time": {"min": "13:16"}}),
        ("Pairing Check-Out Time Between 22:00 And 05:00", {"release_time": {"min": "22:00", "max": "05:00"}}),
        ("Pairing Check-In Time < March 7, 2027 00:00", {"report_at": {"max": "2027-03-06T23:59"}}),
        (
            "Pairing Check-Out Time Between Mar 7, 2027 06:00 And Mar 9, 2027 18:00",
            {"release_at": {"min": "2027-03-07T06:00", "max": "2027-03-09T18:00"}},
        ),
        ("Pairing Total Credit = 010:00", {"credit": {"min": "10:00", "max": "10:00"}}),
        ("Average Daily Credit > 005:45", {"daily_credit": {"min": "5:46"}}),
        ("Departing On Saturday Through Monday", {"departure_weekday": ["mon", "sat", "sun"]}),
        ("Departing On Between 03:00 And 07:00", {"departure_time": {"min": "03:00", "max": "07:00"}}),
        ("Duty On Between Feb 28, 2027 And Mar 1, 2027", {"duty_date": ["2027-02-28", "2027-03-01"]}),
        ("Duty On Mar 1, 2027, Thursday", {"any_of": [{"duty_date": ["2027-03-01"]}, {"duty_weekday": ["thu"]}]}),
        ("Layover On Date Mar 1, 2027", {"layover_date": ["2027-03-01"]}),
        (
            "Every Duty Legs (Counting Deadhead Legs) < 3 legs",
            {"every": {"duty_legs": {"max": 2}}, "count_deadheads": True},
        ),
        ("Total Legs In Pairing Between 2 legs And 4 legs", {"legs": {"min": 2, "max": 4}}),
        ("Total Legs In First Duty > 1 legs", {"first_duty_legs": {"min": 2}}),
        ("Total Legs In Last Duty < 2", {"last_duty_legs": {"max": 1}}),
        ("TAFB > 100:00", {"time_away": {"min": "100:01"}}),
        ("Pairing Length > 2 days", {"days": {"min": 3}}),
        ("Any Layover Of Duration < 012:00", {"layover_length": {"max": "11:59"}}),
        ("Enroute Check-In Time < 05:00", {"layover_end": {"max": "04:59"}}),
        ("Enroute Check-Out Time > 22:59", {"layover_start": {"min": "23:00"}}),
        ("Any Flight Number 0100", {"flight": ["100"], "count_deadheads": True}),
        ("Deadhead Legs > 0 legs", {"deadheads": {"min": 1}}),
        ("Duty Duration > 010:00", {"duty_length": {"min": "10:01"}}),
        ("Average Daily Block Time < 004:00", {"daily_block": {"max": "3:59"}}),
        ("Pairing Total Block Time > 020:00", {"block": {"min": "20:01"}}),
        ("Deadhead Day", {"deadhead_duty": True}),
        ("Sit Length > 003:00", {"sit_length": {"min": "3:01"}}),
    ],
)
def test_a_criterion_is_translated_exactly(tests, where):
    expected = {"type": "avoid_trips", "where": where, "importance": "high"}
    assert translated(f"Avoid Pairings If {tests}") == ([expected], ["exact"])


@pytest.mark.parametrize(
    ("line", "type_name", "fields", "status"),
    [
        ("Prefer Off Weekends", "days_off", {"weekdays": ["sat", "sun"]}, "exact"),
        ("Prefer Off Weekends Minimum 2", "weekends_off", {"weekends": 2}, "exact"),
        ("Prefer Off Weekends Minimum 2 Between 08:00 And 12:00", "weekends_off", {"weekends": 2}, "approximate"),
        ("Prefer Off Dec 25, 2019, Jan 1, 2020", "days_off", {"dates": ["2019-12-25", "2020-01-01"]}, "exact"),
        (
            "Prefer Off Mar 7, 2027, Mar 5, 2027 Between 22:00 And 06:00 All or Nothing",
            "days_off",
            {
                "dates": ["2027-03-05", "2027-03-07"],
                "between": {"min": "22:00", "max": "06:00"},
                "all_or_nothing": True,
            },
            "exact",
        ),
        (
            f"Prefer Off Sunday, Monday {ELSE}",
            "days_off",
            {"weekdays": ["mon", "sun"], "importance": "required"},
            "exact",
        ),
        (
            "Award Pairings If Layover In SAN Limit 2",
            "prefer_trips",
            {"where": {"layover": ["SAN"]}, "limit": 2},
            "exact",
        ),
        (
            "Award Pairings If Layover In SAN Followed By Pairings If Layover In BOS",
            "prefer_trips",
            {"where": {"any_of": [{"layover": ["SAN"]}, {"layover": ["BOS"]}]}},
            "approximate",
        ),
        ("Award Pairings If Any Leg Is Redeye", "prefer_trips", {"where": {"redeye": True}}, "approximate"),
        (
            "Award Pairings If Duty On Time < 08:00",
            "prefer_trips",
            {"where": {"duty_start": {"max": "07:59"}}},
            "approximate",
        ),
        (
            "Award Pairings If Credit Per Time Away From Base > 30%",
            "prefer_trips",
            {"where": {"credit_percent": {"min": 31}}},
            "approximate",
        ),
        (
            f"Avoid Pairings If Leg With Employee Number 001 {ELSE}",
            "avoid_trips",
            {"where": {}, "colleagues": ["001"]},
            "approximate",
        ),
        (
            f"Set Condition Maximum Days On In A Row 5 {ELSE}",
            "max_days_on",
            {"days": 5, "importance": "required"},
            "exact",
        ),
        ("Set Condition Minimum Days Off In A Row 3", "min_days_off", {"days": 3}, "exact"),
        (
            "Set Condition 4 Consecutive Days Off In A Row Between Mar 2, 2027 And Mar 9, 2027",
            "days_off_block",
            {"days": 4, "first": "2027-03-02", "last": "2027-03-09"},
            "exact",
        ),
        (
            "Set Condition Pattern Between 2 and 4 Days On, with 3 Days Off (Minimum)",
            "pattern",
            {"min_days_on": 2, "max_days_on": 4, "days_off": 3},
            "exact",
        ),
        ("Set Condition No Same Day Pairings", "no_same_day_trips", {}, "exact"),
        ("Set Condition Minimum Base Layover 020:30", "min_rest", {"rest": "20:30"}, "exact"),
        (
            "Set Condition Days Off Opposite Employee 001 Minimum 4",
            "days_off_with",
            {"employee": "001", "days": 4, "opposite": True},
            "approximate",
        ),
    ],
)
def test_a_line_becomes_its_preference(line, type_name, fields, status):
    assert translated(line) == ([{"type": type_name, "importance": "high", **fields}], [status])


def test_credit_windows_are_the_ends_of_the_periods_own():
    rules = replace(PROBLEM.timetable.rules, min_credit=72 * 60, max_credit=90 * 60)
    problem = replace(PROBLEM, timetable=replace(PROBLEM.timetable, rules=rules))
    bid, statuses = translated(*(f"Set Condition {end}imum Credit Window" for end in ("Max", "Min")), problem=problem)
    assert (bid[0]["min"], bid[1]["max"], statuses) == ("84:00", "78:00", ["approximate"] * 2)


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        ("Fly me to the moon", "unread", "expected a bid line"),
        ("Award Pairings If Charter", "unread", "'Charter'"),
        ("Award Pairings If Layover In SAN Limt 2", "unread", "stations with commas"),
        (f"Award Pairings If Layover In SAN {ELSE}", "unread", "stations with commas"),
        ("Award Pairings If Pairing Length > 2 legs", "unread", "a number of days"),
        ("Award Pairings If Pairing Length Between 4 And 2", "unread", "the lower value first"),
        ("Avoid Pairings If Pairing Check-In Time < 25:00", "unread", "not a time of day"),
        ("Avoid Pairings", "unread", "expected If"),
        ("Prefer Off Feb 30, 2027", "unread", "no such date"),
        ("Prefer Off 03/04/2027", "unread", "a date like"),
        ("Prefer Off Mar 9, 2027 - Mar 2, 2027", "unread", "run backwards"),
        ("Prefer Off Jan 1, 0001 - Dec 31, 9999", "unsupported", "limit of 2,000 days"),
        ("Avoid Pairings If Deadhead Legs < 0 legs", "unsupported", "no trip can be"),
        ("Award Pairings If Not Any Leg With Employee Number 1", "unsupported", "not under Not"),
        ("Set Condition Maximum Days On In A Row 0", "unsupported", "at least 1"),
        ("Set Condition Short Call Type AM", "unsupported", "no meaning in a pairing group"),
        ("Waive Minimum Days Off To 2", "unsupported", "none can be waived"),
        ("Forget Line 9", "unsupported", "above it in its group"),
        ("Waive No Same Day Duty Starts", "approximate", "no such rule"),
    ],
)
def test_a_line_that_adds_nothing_says_why_and_spoils_no_other(line, status, cause):
    bid, (_, report) = read_navblue(f"Prefer Off Monday\n\n{line}", PROBLEM)
    assert (len(bid), report.number, report.text, report.status) == (1, 3, line, status)
    assert cause in report.note


def test_a_test_of_legs_is_unsupported_where_trips_have_none():
    trips = tuple(replace(trip, duties=()) for trip in PROBLEM.timetable.trips)
    problem = replace(PROBLEM, timetable=replace(PROBLEM.timetable, trips=trips))
    lines = ("Award Pairings If Layover In SAN", "Award Pairings If TAFB > 010:00")
    assert translated(*lines, problem=problem)[1] == ["unsupported", "exact"]


def test_dates_rank_left_to_right_and_lines_top_to_bottom():
    bid = read_navblue("Prefer Off Mar 9, 2027, Jan 1, 2027, Mar 2, 2027\nPrefer Off Mar 5, 2027", PROBLEM).bid
    assert [wish.describe() for wish in bid] == [f"Off on {day}" for day in ("9 Mar", "2 Mar", "1 Jan", "5 Mar")]
    assert [wish.weight for wish in bid] == [100, 68, 46, 10]


@pytest.mark.parametrize("count", [1, 2, 3, 4, 12, 150, 300])
def test_points_always_fall(count):
    weights = [wish.weight for wish in read_navblue("Prefer Off Monday, Friday\n" * count, PROBLEM).bid]
    assert len(weights) == min(2 * count, 300)
    assert weights == sorted(set(weights), reverse=True)


def test_a_filter_spares_what_an_award_above_asks_for():
    award = "Award Pairings If Layover In SAN, BOS"
    assert scores(award, "Avoid Pairings If Layover In SAN, MSY") == [200, -20, 200, 0, 0, 0]
    assert scores(award, f"Avoid Pairings If Layover In SAN, MSY {ELSE}") == [200, None, 200, 0, 0, 0]
    assert scores(award, f"Prefer Off Mar 2, 2027, Mar 5, 2027 {ELSE}") == [200, None, 200, 0, 0, 0]


@pytest.mark.parametrize("filter_line", ["Avoid Pairings If Layover In SAN", "Prefer Off Mar 2, 2027"])
def test_no_number_of_awards_below_outweighs_a_filter(filter_line):
    san, msy, neutral, *_ = scores(filter_line, *["Award Pairings If Layover In SAN, MSY"] * 30)
    assert san < neutral < msy


def test_a_forgotten_filter_holds_only_for_the_awards_before_the_forget():
    lines = ["Avoid Pairings If Layover In SAN", "Award Pairings If Layover In SAN, MSY"]
    rest = ["Award Pairings If Layover In SAN, BOS"]
    assert scores(*lines, "Forget Line 1", *rest) == [20, 200, 20, 0, 0, 0]
    numbered = [f"{number}. {line}" for number, line in enumerate([*lines, "Forget Line 7", *rest], start=7)]
    assert scores("My bid", *numbered) == [20, 200, 20, 0, 0, 0]


def test_clear_schedule_allows_only_awarded_trips_and_denies_nothing():
    lines = ["Award Pairings If Layover In SAN", "Prefer Off Mar 2, 2027, Mar 5, 2027"]
    assert scores(*lines, "Award Pairings If Pairing Number T2, T3", CLEAR) == [200, None, 20, None, None, None]


@pytest.mark.parametrize(
    ("lines", "types"),
    [
        (["Pairing Bid Group", "Prefer Off Monday", "Start Pairings"], ["days_off", "group"]),
        (["March", "Start Reserve", "Set Condition Short Call Type am"], ["reserve_group", "call_type"]),
        (["Award Pairings", "Reserve Bid Group", "Award Reserve Day On Monday"], ["group", "reserve_group", "on_call"]),
        (["Award Pairings If Charter", "Reserve Bid Group", "Award Pairings"], ["group", "reserve_group"]),
        (["Prefer Off Monday", CLEAR, "Prefer Off Friday"], ["days_off", "group", "days_off"]),
        (["Prefer Off Monday", CLEAR, "Award Pairings", "Start Pairings"], ["days_off", "group"]),
    ],
)
def test_groups_begin_where_the_bid_says(lines, types):
    assert [wish["type"] for wish in translated(*lines)[0]] == types


def test_what_follows_the_reserve_group_is_marked_as_never_used():
    assert translated("Start Reserve", "Start Pairings", "Prefer Off Monday")[1] == ["exact", *["approximate"] * 2]


@pytest.mark.parametrize(
    "stale", ["Prefer Off Jan 2, 2027", "Set Condition 2 Consecutive Days Off Between Jan 2, 2027 And Jan 9, 2027"]
)
def test_a_must_for_a_past_month_does_not_fail_its_group(stale):
    assert scores(f"{stale} {ELSE}") == [0] * 6


def test_a_must_with_no_group_to_fall_back_on_warns_of_reserve():
    assert "you go on reserve" in read_navblue(f"Prefer Off Monday {ELSE}", PROBLEM).lines[0].note
