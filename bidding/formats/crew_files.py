"""crew.csv and activities.csv."""

import re
from collections import defaultdict
from collections.abc import Collection
from zoneinfo import ZoneInfo

from bidding.formats.cells import one_of, read_code, read_duration, read_number, read_text
from bidding.formats.faults import Faults
from bidding.formats.moments import Calendar
from bidding.formats.table import Column, Layout, optional
from bidding.formats.trips_file import LANGUAGES_COLUMN
from optimizer import Activity, ActivityKind, CrewMember, InputError

CREW = "crew.csv"
ACTIVITIES = "activities.csv"
MAX_CREW = 10_000
MAX_ACTIVITIES = 100_000

_EMPLOYEE_COLUMN = Column(
    "employee",
    read_code,
    "employee_number employee_no employee_id emp_no emp_id staff_number staff_no staff_id crew_id",
)
_read_kind = one_of({str(kind): kind for kind in ActivityKind}, annual_leave=ActivityKind.VACATION)


def _read_email(text: str) -> str:
    if not re.fullmatch(r"[^@ ,;<>]+@[^@ ,;<>]+", address := read_text(text)):
        raise InputError(f"{text!r} is not one email address")
    return address


_CREW_LAYOUT = Layout(
    CREW,
    MAX_CREW,
    (
        _EMPLOYEE_COLUMN,
        optional("name", read_text, "full_name employee_name crew_name", ""),
        Column("seniority", read_number, "seniority_number seniority_no seniority_rank sen"),
        LANGUAGES_COLUMN,
        optional("email", _read_email, "email_address mail", ""),
    ),
)


def read_crew(text: str, faults: Faults) -> dict[str, CrewMember]:
    crew = {}
    first_rows: dict[tuple[str, object], int] = {}
    for row, values in _CREW_LAYOUT.read(text, faults):
        for column in ("employee", "seniority"):
            if (first := first_rows.setdefault((column, values[column]), row)) != row:
                faults.add(CREW, f"duplicate: {values[column]} is also on row {first}", row, column)
        crew[values["employee"]] = CrewMember(**values)
    return crew


class Employees:
    """Checks the employee numbers that other files use; lenient while crew.csv has faults of its own."""

    def __init__(self, numbers: Collection[str], faults: Faults) -> None:
        self._numbers = None if faults.any_in(CREW) else frozenset(numbers)
        self._without_zeros = {number.lstrip("0"): number for number in numbers}

    def read(self, number: str) -> str:
        if self._numbers is None or number in self._numbers:
            return number
        alike = self._without_zeros.get(number.lstrip("0"))
        hint = f", only {alike!r}: leading zeros matter, and spreadsheets drop them" if alike else ""
        raise InputError(f"there is no employee {number!r} in {CREW}{hint}")


def read_activities(text: str, employees: Employees, zone: ZoneInfo, faults: Faults) -> dict[str, list[Activity]]:
    calendar = Calendar.of_file(text, zone)
    columns = (
        _EMPLOYEE_COLUMN._replace(read=employees.read),
        Column("kind", _read_kind, "type activity activity_type"),
        Column("start", lambda cell: calendar.start(cell).astimezone(zone), "starts start_time start_date begin from"),
        Column("end", lambda cell: calendar.moment(cell).astimezone(zone), "ends end_time end_date until to"),
        Column("credit", read_duration, "credit_time credit_hours", if_empty=0),
    )
    activities = defaultdict(list)
    first_rows: dict[tuple[object, ...], int] = {}
    for row, values in Layout(ACTIVITIES, MAX_ACTIVITIES, columns).read(text, faults):
        try:
            activity = Activity(
                kind=values["kind"], begins=values["start"], ends=values["end"], credit=values["credit"]
            )
        except InputError as error:
            faults.add_about(ACTIVITIES, error, row, values)
            continue
        if (first := first_rows.setdefault((values["employee"], activity), row)) != row:
            faults.add(ACTIVITIES, f"duplicate of row {first}, whose credit would count twice", row)
        activities[values["employee"]].append(activity)
    return activities
