from datetime import date
from zoneinfo import ZoneInfo

import pytest

from bidding.formats.moments import Calendar
from optimizer import InputError

NEW_YORK = Calendar(ZoneInfo("America/New_York"))


@pytest.mark.parametrize(
    "text",
    [
        "2026-02-14T18:30",
        "2026-02-14 18:30:00",
        "2026-02-14T18:30:59.999",
        "2026/2/14 18:30",
        "20260214T1830",
        "14/02/2026 18:30",
        "2/14/2026 6:30 pm",
        "14.02.2026 18:30",
        "14FEB26 1830",
        "14-Feb-2026 18:30",
        "Saturday, February 14th, 2026, 6:30 PM",
        "2026-02-14T23:30Z",
        "2026-02-15T05:00+05:30",
        "2026-02-14 15:30 -0800",
        "２０２６-02-14T18:30",
    ],
)
def test_spellings_of_one_moment(text):
    assert NEW_YORK.moment(text).astimezone(NEW_YORK.zone).isoformat() == "2026-02-14T18:30:00-05:00"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("2026-02-28T24:00", "2026-03-01T00:00:00-05:00"),
        ("2026-02-28 12:10 AM", "2026-02-28T00:10:00-05:00"),
        ("2026-02-28 12:10 PM", "2026-02-28T12:10:00-05:00"),
        ("2026-11-01T01:30-04:00", "2026-11-01T01:30:00-04:00"),
        ("04/04/2026 06:00", "2026-04-04T06:00:00-04:00"),
    ],
)
def test_edges(text, meant):
    assert NEW_YORK.moment(text).isoformat() == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("03/04/2026 06:00", "could have its day or its month first"),
        ("26/02/14 06:00", "does not show which number is the year"),
        ("2026-11-01T01:30", "happens twice .* write 2026-11-01T01:30-04:00 or 2026-11-01T01:30-05:00"),
        ("2026-03-08T02:30", "does not exist in America/New_York"),
        ("2026-02-30T06:00", "not a day of the calendar"),
        ("14 Fab 2026 06:00", "not a day of the calendar"),
        ("2026-02-14T24:01", "impossible time"),
        ("2026-02-14 13:00 AM", "impossible time"),
        ("2026-02-14", "has no time of day"),
        ("9999-12-31T24:00", "not in the years"),
        ("46067.25", "serial number"),
        ("2026-02-14 06:00 EST", "is not a date like"),
    ],
)
def test_what_cannot_be_known_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        NEW_YORK.moment(text)


def test_other_dates_in_the_file_settle_the_order_of_day_and_month():
    assert Calendar.of_file("03/04/2026,25/04/2026").day("03/04/2026") == date(2026, 4, 3)
    assert Calendar.of_file("03/04/2026,4/25/2026").day("03/04/2026") == date(2026, 3, 4)
    with pytest.raises(InputError, match="day or its month first"):
        Calendar.of_file("25/04/2026,4/25/2026").day("03/04/2026")


def test_a_day_starts_even_where_the_clocks_skip_midnight():
    assert Calendar(ZoneInfo("America/Santiago")).start("2026-09-06").isoformat() == "2026-09-06T01:00:00-03:00"


def test_a_date_may_carry_midnight_but_no_other_time():
    assert NEW_YORK.day("2026-02-14 00:00:00") == date(2026, 2, 14)
    with pytest.raises(InputError, match="has a time of day"):
        NEW_YORK.day("2026-02-14 06:00")
