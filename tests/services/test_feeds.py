from dataclasses import replace
from datetime import date, timedelta

import pytest
from icalendar import Calendar

from bidding.formats.calendar_feed import FeedMonth, write_feed
from bidding.models import User
from bidding.services import bids, feeds, lines
from bidding.services.errors import NotFoundError
from optimizer import Activity, ActivityKind, Line
from tests.portal import at, on_reserve, publish, small_problem, two_day_trip, wanting, work


def events(feed):
    return Calendar.from_ical(feed).walk("VEVENT")


def written(*, trips=(), activities=(), months=("March",)):
    period = small_problem().timetable.period
    month = {"employee": "001", "tentative": True, "revision": 1, "revised_at": at(1, 0)}
    return write_feed(FeedMonth(line=Line(replace(period, name=name), activities, trips), **month) for name in months)


def test_a_feed_follows_its_owners_line_and_is_confirmed_on_publication(period, crew, admin):
    token = feeds.create_feed(crew[1])
    [first] = events(feeds.read_feed(token))
    assert (first["summary"], first["status"]) == ("Trip T2: MSY (tentative)", "TENTATIVE")
    assert "100 CLE Thu 4 Mar 09:00 (UTC-05:00) to MSY Thu 4 Mar 12:00 (UTC-05:00)" in first["description"]

    bids.submit_bid(crew[1], period, wanting("T5"))
    work(period)
    [moved] = events(feeds.read_feed(token))
    assert moved["uid"] != first["uid"]

    publish(admin, period)
    [final] = events(feeds.read_feed(feeds.create_feed(crew[1])))
    assert (final["summary"], final["status"], final["uid"]) == ("Trip T5: SEA", "CONFIRMED", moved["uid"])
    assert final["sequence"] > moved["sequence"]


def test_days_on_call_are_whole_days(period, crew):
    bids.submit_bid(crew[3], period, on_reserve(1, 2))
    days = lines.own_line(crew[3], work(period)).award.on_call
    found = events(feeds.read_feed(feeds.create_feed(crew[3])))
    assert days
    assert [(event.start, event.end) for event in found] == [(day, day + timedelta(days=1)) for day in days]


def test_a_period_not_yet_open_is_not_in_it(draft_period, crew):
    assert events(feeds.read_feed(feeds.create_feed(crew[0]))) == []


def test_only_the_latest_token_works_and_it_is_not_stored(period, crew):
    old, new = feeds.create_feed(crew[0]), feeds.create_feed(crew[0])
    stored = User.objects.get(pk=crew[0].pk).feed_digest
    assert new not in str(list(User.objects.values()))
    assert feeds.read_feed(new)
    for token in (old, stored, "", "\x00\ud800"):
        with pytest.raises(NotFoundError):
            feeds.read_feed(token)

    feeds.revoke_feed(crew[0])
    with pytest.raises(NotFoundError):
        feeds.read_feed(new)


@pytest.mark.parametrize("barred", [{"is_active": False}, {"is_demo": True}])
def test_an_account_that_cannot_sign_in_has_no_feed(period, crew, barred):
    token = feeds.create_feed(crew[0])
    User.objects.update(**barred)
    with pytest.raises(NotFoundError):
        feeds.read_feed(token)


def test_a_trip_across_the_clock_change_keeps_its_true_times():
    feed = written(trips=(two_day_trip("T5", 13, "SEA"),))
    assert b"DTSTART:20270313T130000Z\r\nDTEND:20270314T180000Z" in feed
    assert "Report Sat 13 Mar 08:00, release Sun 14 Mar 14:00" in events(feed)[0]["description"]


def test_activities_are_confirmed_and_appear_once_though_two_periods_list_them():
    vacation = Activity(kind=ActivityKind.VACATION, begins=at(13, 0), ends=at(16, 0))
    training = Activity(kind=ActivityKind.TRAINING, begins=at(18, 8), ends=at(18, 16))
    found = events(written(activities=(vacation, training), months=("March", "April")))
    assert [(event["summary"], event["status"], event.start, event.end) for event in found] == [
        ("Vacation", "CONFIRMED", date(2027, 3, 13), date(2027, 3, 16)),
        ("Training", "CONFIRMED", at(18, 8), at(18, 16)),
    ]


def test_text_stays_text():
    station = "Zürich;a,b\\\r\nEND:VEVENT\r\nBEGIN:VEVENT"
    [event] = events(written(trips=(two_day_trip("T1", 1, station),)))
    assert event["summary"] == f"Trip T1: {station} (tentative)".replace("\r\n", "\n")
