import json
from functools import partial
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from bidding.formats.case import read_case
from bidding.formats.navblue import Status, read_navblue
from bidding.formats.navblue.text import read_text
from optimizer import InputError, write_bid
from optimizer.preferences.values import naming


class Command(BaseCommand):
    help = "Translate a NAVBLUE bid for a case, and print it as JSON with what became of each line. Needs no database."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("case", type=Path, metavar="CASE", help="the folder that holds period.toml and the rest")
        parser.add_argument("file", type=Path, metavar="FILE", help="the bid, as text")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            problem = read_case(Path(options["case"]), on_notice=partial(self.stderr.write, style_func=str))
            with naming(str(options["file"])):
                bid, lines = read_navblue(read_text(Path(options["file"])), problem)
        except InputError as error:
            raise CommandError(str(error)) from None
        numbers = {
            status: [line.number for line in lines if line.status is status]
            for status in (Status.APPROXIMATE, Status.UNSUPPORTED, Status.UNREAD)
        }
        notes = {line.number: line.note for line in lines if line.note}
        self.stdout.write(json.dumps({"bid": write_bid(bid), **numbers, "notes": notes}, indent=2))
