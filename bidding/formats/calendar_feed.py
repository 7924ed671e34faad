"""A crew member's months as an iCalendar feed. Times are in UTC, so no clock change can move them."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple
from uuid import UUID, uuid5

from icalendar import Calendar, Event, vDuration

from optimizer import Activity, Leg, Line, Trip
from optimizer.times import format_duration

REFRESH_EVERY = timedelta(hours=1)
#: Never change this: subscribers would see every event replaced.
_UID_NAMESPACE = UUID("5d0b6a0e-3c0f-4f43-9d55-6f1c2b7e8a14")


@dataclass(frozen=True, kw_only=True)
class FeedMonth:
    employee: str
    #: A line, or a month on reserve.
    line: Line
    tentative: bool
    #: Rises whenever the month may have changed.
    revision: int
    revised_at: datetime


class _Entry(NamedTuple):
    #: Names it within the month, whatever else changes.
    key: str
    summary: str
    start: date
    end: date
    description: str = ""
    awarded: bool = True


def write_feed(months: Iterable[FeedMonth]) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Lineholder//Crew calendar//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "Lineholder")
    calendar.add("refresh-interval", vDuration(REFRESH_EVERY), parameters={"value": "DURATION"})
    # An activity that spans two periods is in the files of both.
    events = {event["uid"]: event for month in months for event in _events(month)}
    for event in events.values():
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _events(month: FeedMonth) -> Iterator[Event]:
    line = month.line
    for entry in (*map(_trip, line.trips), *map(_activity, line.activities), *_days_on_call(line)):
        tentative = month.tentative and entry.awarded
        identity = [month.employee, line.period.name if entry.awarded else "", entry.key]
        event = Event()
        event.add("uid", str(uuid5(_UID_NAMESPACE, json.dumps(identity))))
        event.add("dtstamp", month.revised_at.astimezone(UTC))
        event.add("sequence", month.revision)
        event.add("dtstart", entry.start)
        event.add("dtend", entry.end)
        # Many calendars show nothing of STATUS.
        event.add("summary", f"{entry.summary} (tentative)" if tentative else entry.summary)
        event.add("status", "TENTATIVE" if tentative else "CONFIRMED")
        event.add("class", "PRIVATE")
        if entry.description:
            event.add("description", entry.description)
        yield event


def _trip(trip: Trip) -> _Entry:
    rows = [
        f"Report {_local(trip.report)}, release {_local(trip.release)}, base time.",
        f"Credit {format_duration(trip.credit)}.",
    ]
    if trip.duties:
        rows += ["", "Legs:", *(_leg(leg) for duty in trip.duties for leg in duty.legs)]
    summary = f"Trip {trip.number}" + (f": {', '.join(trip.layovers)}" if trip.layovers else "")
    return _Entry(trip.key, summary, trip.report.astimezone(UTC), trip.release.astimezone(UTC), "\n".join(rows))


def _leg(leg: Leg) -> str:
    # With their offsets, because a case need not give legs in each station's own time.
    departs, arrives = (f"{_local(moment)} (UTC{moment.isoformat()[-6:]})" for moment in (leg.departs, leg.arrives))
    route = f"{leg.flight} {leg.origin} {departs} to {leg.destination} {arrives}".strip()
    return f"{route}, deadhead" if leg.deadhead else route


def _activity(activity: Activity) -> _Entry:
    whole_days = activity.begins.time() == activity.ends.time() == time(0)
    start, end = (each.date() if whole_days else each.astimezone(UTC) for each in (activity.begins, activity.ends))
    key = f"{activity.kind} {activity.start} {activity.end}"
    return _Entry(key, activity.kind.capitalize(), start, end, awarded=False)


def _days_on_call(line: Line) -> Iterator[_Entry]:
    summary = f"On call: {line.call_type}" if line.call_type else "On call"
    for day in map(line.period.date_of, sorted(line.on_call)):
        yield _Entry(f"on call {day}", summary, day, day + timedelta(days=1))


def _local(moment: datetime) -> str:
    return f"{moment:%a} {moment.day} {moment:%b %H:%M}"
