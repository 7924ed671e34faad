from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from bidding.formats.case import read_case
from bidding.formats.moments import Calendar
from bidding.management.base import PortalCommand
from bidding.services.importing import import_period
from optimizer.preferences.values import naming


class Command(PortalCommand):
    help = "Load a case into the portal, all or nothing, as a period for an admin to open."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("case", type=Path, metavar="CASE", help="the folder that holds period.toml and the rest")
        parser.add_argument("--closes", metavar="TIME", help="the deadline, like 2027-01-15T12:00; in base time")

    def handle(self, *args: Any, **options: Any) -> None:
        problem = read_case(Path(options["case"]), on_notice=lambda text: self.stderr.write(text, style_func=str))
        with naming("--closes"):
            calendar = Calendar(problem.timetable.period.zone)
            closes_at = None if options["closes"] is None else calendar.moment(options["closes"])
        self.migrate()
        period = import_period(problem, closes_at=closes_at)
        self.stdout.write(
            f"Imported {period}: {len(problem.timetable.trips):,} trips and {len(problem.crew):,} crew. "
            "An admin can now open it in the portal."
        )
