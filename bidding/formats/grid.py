"""From delimited text to a grid of cells that begins at the header, whatever stands above it."""

import csv
import io
from collections.abc import Callable, Iterator
from itertools import islice

from optimizer import InputError

SEPARATORS = ",;\t|"
MAX_LINES_ABOVE_HEADER = 30
MAX_HEADER_LENGTH = 100_000

#: A row's number in the file, and its cells with their spacing tidied.
GridRow = tuple[int, list[str]]


def read_grid(text: str, count_headings: Callable[[list[str]], int]) -> Iterator[GridRow]:
    """The header, then each row that is not empty. The header is the early line with the most known headings."""
    lines = io.StringIO(text)
    candidates = [
        (count_headings(next(csv.reader([line[:MAX_HEADER_LENGTH]], delimiter=separator))), position, separator)
        for position, line in enumerate(islice(lines, MAX_LINES_ABOVE_HEADER + 1))
        for separator in SEPARATORS
    ]
    known, above, separator = max(candidates, key=lambda candidate: candidate[0])
    if not known:
        return
    lines.seek(0)
    rows = csv.reader(islice(lines, above, None), delimiter=separator, skipinitialspace=True, strict=True)
    number = above
    try:
        for number, cells in enumerate(rows, start=above + 1):
            if "".join(cells).strip():
                yield number, [" ".join(cell.split()) for cell in cells]
    except csv.Error:
        raise InputError(f"row {number + 1} has a stray quotation mark or an enormous cell") from None
