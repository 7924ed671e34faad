from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from bidding.management.base import PortalCommand
from bidding.services.exporting import export_period


class Command(PortalCommand):
    help = "Write a period as a case, with its latest roster as lines.csv."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name", metavar="NAME", help="the period's name")
        parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder to write to")

    def handle(self, *args: Any, **options: Any) -> None:
        self.migrate()
        period = export_period(options["name"], Path(options["out"]))
        lines = f"lines.csv is: {period.roster}" if period.roster else "It has no roster yet, so there is no lines.csv"
        self.stdout.write(f"Wrote {period} to {options['out']}. {lines}.")
        if period.roster and (late := period.bid_version - period.roster.bid_version):
            self.stderr.write(f"Left out, as they are not in that roster yet: the latest {late} submitted bid(s).")
