"""Translates the text of a NAVBLUE bid, and says of each line how faithfully."""

from typing import NamedTuple

from bidding.formats.navblue.grammar import read_statement
from bidding.formats.navblue.groups import translate
from bidding.formats.navblue.statement import Status
from bidding.formats.navblue.text import MAX_CHARACTERS, MAX_LINES, split_bid
from bidding.formats.navblue.trip_tests import Vocabulary
from optimizer import Bid, Problem, read_bid

__all__ = ["MAX_CHARACTERS", "MAX_LINES", "Status", "TranslatedLine", "Translation", "read_navblue"]


class TranslatedLine(NamedTuple):
    #: Its place in the text, from 1 and counting blank lines, whatever number it carries itself.
    number: int
    text: str
    status: Status
    note: str


class Translation(NamedTuple):
    bid: Bid
    #: Every line that is not blank.
    lines: tuple[TranslatedLine, ...]


def read_navblue(text: str, problem: Problem) -> Translation:
    """Raises an `InputError` only if the text is empty, or it or the bid is past a limit."""
    vocabulary = Vocabulary(problem)
    statements = [read_statement(source, vocabulary) for source in split_bid(text)]
    bid = read_bid(translate(statements, problem.timetable))
    lines = (
        TranslatedLine(number, written, statement.status, " ".join(statement.notes))
        for statement in statements
        for number, written in statement.source.lines
    )
    return Translation(bid, tuple(lines))
