from dataclasses import replace
from datetime import date

import optimizer
from bidding.views import charts
from bidding.views.calendar import Marks, month
from tests.portal import at, small_problem, two_day_trip

PERIOD = small_problem().timetable.period


def line(*trips, period=PERIOD):
    return optimizer.Line(period, (), trips)


def bars(weeks):
    return [[(bar.column, bar.span, bar.begins_here, bar.ends_here) for bar in week.bars] for week in weeks]


def test_a_trip_over_a_sunday_night_is_two_bars():
    weeks = month(line(two_day_trip("T1", 7, "SAN")), Marks())
    assert bars(weeks) == [[(7, 1, True, False)], [(1, 1, False, True)], []]


def test_the_calendar_follows_a_trip_past_the_periods_end():
    weeks = month(line(two_day_trip("T1", 21, "SAN")), Marks())
    assert bars(weeks)[3] == [(1, 1, False, True)]
    assert not any(day.in_period or day.off for day in weeks[3].days)


def test_a_period_may_begin_on_any_weekday():
    period = replace(PERIOD, first_day=date(2026, 1, 30), last_day=date(2026, 3, 1))
    days = [day for week in month(line(period=period), Marks()) for day in week.days]
    assert days[0].date == date(2026, 1, 26)
    assert tuple(day.date for day in days if day.in_period) == period.dates


def test_days_on_call_are_bars_on_the_calendar_and_the_chart():
    reserve = replace(line(), on_call=frozenset({5, 6, 7, 14}), call_type="LC")
    weeks = month(reserve, Marks())
    assert bars(weeks) == [[(6, 2, True, False)], [(1, 1, False, True)], [(1, 1, True, True)]]
    assert [day.doing for day in weeks[0].days[4:6]] == ["off", "on call"]
    assert [(span.left, span.width) for span in charts.spans(reserve, activities=True)] == [
        (23.81, 14.29),
        (66.67, 4.76),
    ]


def test_the_gantt_chart_keeps_to_the_wall_clock_after_the_clocks_change():
    trip = optimizer.Trip(number="T1", report=at(15, 0), release=at(23, 0), credit=0)
    [span] = charts.spans(line(trip), activities=True)
    assert (span.left, span.width) == (66.67, 33.33)
