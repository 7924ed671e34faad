from dataclasses import replace
from datetime import date

import optimizer
from bidding.views import charts
from bidding.views.calendar import month
from tests.portal import at, small_problem, two_day_trip

PERIOD = small_problem().timetable.period


def line(*trips, period=PERIOD):
    return optimizer.Line(period, (), trips)


def bars(weeks):
    return [[(bar.column, bar.span, bar.begins_here, bar.ends_here) for bar in week.bars] for week in weeks]


def test_a_trip_over_a_sunday_night_is_two_bars():
    weeks = month(line(two_day_trip("T1", 7, "SAN")), (), on_reserve=False)
    assert bars(weeks) == [[(7, 1, True, False)], [(1, 1, False, True)], []]


def test_the_calendar_follows_a_trip_past_the_periods_end():
    weeks = month(line(two_day_trip("T1", 21, "SAN")), (), on_reserve=False)
    assert bars(weeks)[3] == [(1, 1, False, True)]
    assert not any(day.in_period or day.off for day in weeks[3].days)


def test_a_period_may_begin_on_any_weekday():
    period = replace(PERIOD, first_day=date(2026, 1, 30), last_day=date(2026, 3, 1))
    days = [day for week in month(line(period=period), (), on_reserve=False) for day in week.days]
    assert days[0].date == date(2026, 1, 26)
    assert tuple(day.date for day in days if day.in_period) == period.dates


def test_days_asked_off_are_marked_but_reserve_promises_none():
    bid = optimizer.read_bid([{"type": "days_off", "dates": ["2027-03-02", "2027-03-03"], "importance": "low"}])
    days = month(line(two_day_trip("T1", 1, "SAN")), bid, on_reserve=False)[0].days
    assert [(day.asked_off, day.off) for day in days[:3]] == [(False, False), (True, False), (True, True)]
    assert not any(day.off for day in month(line(), bid, on_reserve=True)[0].days)


def test_the_gantt_chart_keeps_to_the_wall_clock_after_the_clocks_change():
    trip = optimizer.Trip(number="T1", report=at(15, 0), release=at(23, 0), credit=0)
    [span] = charts.spans(line(trip), activities=True)
    assert (span.left, span.width) == (66.67, 33.33)
