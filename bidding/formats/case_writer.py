"""Writes a problem as a case, in the plainest form of each file."""

import csv
import io
from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from bidding.formats.bids_file import BIDS, bids_json
from bidding.formats.cells import read_code, write_text
from bidding.formats.crew_files import ACTIVITIES, CREW
from bidding.formats.disk import write_files
from bidding.formats.legs_file import LEGS
from bidding.formats.period_file import PERIOD, period_toml
from bidding.formats.trips_file import TRIPS
from optimizer import CrewMember, Problem, Trip
from optimizer.times import format_duration

Cells = tuple[object, ...]


def write_case(problem: Problem, folder: Path) -> None:
    write_files(folder, case_texts(problem))


def case_texts(problem: Problem) -> dict[str, str]:
    """All six files, by name, even those with nothing to say."""
    trips, zone = problem.timetable.trips, problem.timetable.period.zone
    return {
        PERIOD: period_toml(problem),
        TRIPS: csv_text("trip report release credit seats languages", (_trip_row(trip, zone) for trip in trips)),
        LEGS: csv_text(
            "trip date duty duty_report duty_release flight from to departs arrives deadhead",
            (row for trip in trips for row in _leg_rows(trip)),
        ),
        CREW: csv_text("employee name seniority languages email", map(_crew_row, problem.crew)),
        ACTIVITIES: csv_text(
            "employee kind start end credit", (row for member in problem.crew for row in _activity_rows(member, zone))
        ),
        BIDS: bids_json(problem.crew),
    }


def csv_text(header: str, rows: Iterable[Cells]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header.split())
    writer.writerows(rows)
    return text.getvalue()


def _with_offset(moment: datetime) -> str:
    return moment.isoformat(timespec="minutes")


def _base_time(moment: datetime, zone: ZoneInfo) -> str:
    """With an offset only in the hour that the clocks repeat."""
    local = datetime.fromtimestamp(moment.timestamp(), zone)
    repeated = local.replace(fold=0).utcoffset() != local.replace(fold=1).utcoffset()
    return _with_offset(local if repeated else local.replace(tzinfo=None))


def _languages(languages: frozenset[str]) -> str:
    return " ".join(map(read_code, sorted(languages)))


def _trip_row(trip: Trip, zone: ZoneInfo) -> Cells:
    times = _base_time(trip.report, zone), _base_time(trip.release, zone)
    return read_code(trip.number), *times, format_duration(trip.credit), trip.seats, _languages(trip.languages)


def _leg_rows(trip: Trip) -> Iterator[Cells]:
    for number, duty in enumerate(trip.duties, start=1):
        whose = trip.number, trip.report.date(), number, _with_offset(duty.report), _with_offset(duty.release)
        for leg in duty.legs:
            route = write_text(leg.flight), read_code(leg.origin), read_code(leg.destination)
            yield *whose, *route, _with_offset(leg.departs), _with_offset(leg.arrives), "yes" if leg.deadhead else "no"


def _crew_row(member: CrewMember) -> Cells:
    name, email = write_text(member.name), write_text(member.email)
    return read_code(member.employee), name, member.seniority, _languages(member.languages), email


def _activity_rows(member: CrewMember, zone: ZoneInfo) -> Iterator[Cells]:
    for activity in member.activities:
        times = _base_time(activity.begins, zone), _base_time(activity.ends, zone)
        yield member.employee, activity.kind, *times, format_duration(activity.credit)
