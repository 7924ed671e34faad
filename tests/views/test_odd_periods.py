"""Periods that are no calendar month, or in which the clocks change, as crew see them."""

import re
from dataclasses import replace
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

import optimizer
from bidding.services import importing, periods
from tests.portal import ZONE, small_problem, work

PHOENIX = ZoneInfo("America/Phoenix")


@pytest.fixture
def flying(crew, admin, tab_of):
    """The page of someone who holds one trip: out to Phoenix at 18:00 on `day`, and home at 06:00 two days on."""

    def page(first, last, day):
        def duty(origin, destination, report, release):
            leg = optimizer.Leg(flight="7", origin=origin, destination=destination, departs=report, arrives=release)
            return optimizer.Duty(report=report, release=release, legs=(leg,))

        def at(days, hour, zone):
            return datetime(day.year, day.month, day.day, hour, tzinfo=zone) + timedelta(days=days)

        duties = (
            duty("CLE", "PHX", at(0, 18, ZONE), at(0, 21, PHOENIX)),
            duty("PHX", "CLE", at(1, 23, PHOENIX), at(2, 6, ZONE)),
        )
        trip = optimizer.Trip(number="T1", report=at(0, 18, ZONE), release=at(2, 6, ZONE), credit=600, duties=duties)
        problem = small_problem("Odd", employees=("001",))
        period = replace(problem.timetable.period, first_day=first, last_day=last)
        problem = replace(problem, timetable=replace(problem.timetable, period=period, trips=(trip,)))
        return tab_of(crew[0], work(periods.open_period(admin, importing.import_period(problem))))

    return page


def cells(page):
    return re.findall(r'class="day ?(\w*)" data-date="([\d-]+)">\s*<span class="unseen">([^<]+)', page.text)


def test_30_january_to_1_march_shows_each_day_under_its_weekday(flying):
    page = flying(date(2026, 1, 30), date(2026, 3, 1), date(2026, 2, 28))
    shown = cells(page)
    assert [day for _, day, _ in shown] == [str(date(2026, 1, 26) + timedelta(days=n)) for n in range(42)]
    inside = [(kind, name) for kind, _, name in shown if kind != "outside"]
    assert len(inside) == page.text.count('<button id="day-') == 31
    assert inside[:3] == [
        ("off", f"{day}, off.") for day in ("Friday 30 January", "Saturday 31 January", "Sunday 1 February")
    ]
    assert inside[-2:] == [("", "Saturday 28 February, trip T1."), ("", "Sunday 1 March, trip T1.")]
    assert re.findall(r"(\d+) <small>(\w+)</small></span>", page.text) == [("30", "Jan"), ("1", "Feb"), ("1", "Mar")]
    assert "Sat 28 Feb 18:00 → Mon 2 Mar 06:00" in page.words

    page.edit("days", ask=["2026-01-30", "2026-03-01"])
    assert re.findall(r'name="give_back" value="([\d-]+)"', page.text) == ["2026-01-30", "2026-03-01"]
    assert "Why not off on 1 Mar?" in page.words.replace(" ?", "?")


@pytest.mark.parametrize(
    ("saturday", "before", "after"), [(date(2027, 3, 13), "UTC−5", "UTC−4"), (date(2027, 11, 6), "UTC−4", "UTC−5")]
)
def test_a_trip_across_a_clock_change_keeps_its_wall_clock_times(flying, saturday, before, after):
    first = saturday.replace(day=1)
    page = flying(first, first.replace(day=30), saturday)
    month, day = f"{saturday:%b}", saturday.day
    assert [when for kind, when, _ in cells(page) if not kind] == [str(saturday + timedelta(days=n)) for n in range(3)]
    assert len([kind for kind, _, _ in cells(page) if kind == "off"]) == 27
    for shown in (page.words, page.get("trips") and page.words):
        assert f"Sat {day} {month} 18:00 → Mon {day + 2} {month} 06:00" in shown
        assert f"CLE–PHX 18:00 {before} 21:00 UTC−7 Layover in PHX, 26:00" in shown
        assert (
            f"Sun {day + 1} {month} · Report 23:00 · Release Mon 06:00 7 PHX–CLE 23:00 UTC−7 Mon 06:00 {after}" in shown
        )
