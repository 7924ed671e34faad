from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from bidding.formats.case import read_case
from bidding.management.base import PortalCommand
from bidding.services.importing import import_period


class Command(PortalCommand):
    help = "Load a case into the portal, all or nothing, as a period for an admin to open."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("case", type=Path, metavar="CASE", help="the folder that holds period.toml and the rest")

    def handle(self, *args: Any, **options: Any) -> None:
        problem = read_case(Path(options["case"]), on_notice=lambda text: self.stderr.write(text, style_func=str))
        self.migrate()
        period = import_period(problem)
        self.stdout.write(
            f"Imported {period}: {len(problem.timetable.trips):,} trips and {len(problem.crew):,} crew. "
            "An admin can now open it in the portal."
        )
