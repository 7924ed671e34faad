"""From a grid of cells to rows of values, by a layout that names the columns."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from bidding.formats.cells import keyword
from bidding.formats.faults import Faults
from bidding.formats.grid import GridRow, read_grid
from optimizer import InputError

NEEDED: Any = object()
_TOTALS = {"total", "totals", "grandtotal"}


class Column(NamedTuple):
    name: str
    read: Callable[[str], Any]
    #: Other headings for it, separated by spaces.
    synonyms: str = ""
    #: The value of an empty cell, and of every cell if the column is absent.
    if_empty: Any = NEEDED
    if_absent: Any = NEEDED


def optional(name: str, read: Callable[[str], Any], synonyms: str, default: object) -> Column:
    return Column(name, read, synonyms, if_empty=default, if_absent=default)


class Row(NamedTuple):
    number: int
    values: dict[str, Any]


@dataclass(frozen=True)
class Layout:
    file: str
    max_rows: int
    columns: tuple[Column, ...]

    @cached_property
    def _names(self) -> dict[str, str]:
        return {
            keyword(word): column.name for column in self.columns for word in (column.name, *column.synonyms.split())
        }

    def read(self, text: str, faults: Faults) -> Iterator[Row]:
        """The rows that have no fault."""
        with faults.at(self.file):
            yield from self.read_rows(read_grid(text, self._count_headings), faults)

    def read_rows(self, grid: Iterator[GridRow], faults: Faults) -> Iterator[Row]:
        header = next(grid, None)
        if header is None:
            raise InputError(f"has no header row; expected {', '.join(column.name for column in self.columns)}")
        positions = self._place_columns(header, faults)
        body = list(islice(grid, self.max_rows + 1))
        if len(body) > self.max_rows:
            raise InputError(f"has more than the limit of {self.max_rows:,} rows")
        if body and keyword(next(filter(None, body[-1][1]))) in _TOTALS:
            body.pop()
        if positions is None:
            return
        width = max(position for position, heading in enumerate(header[1], start=1) if heading)
        for number, cells in body:
            if any(cells[len(header[1]) :]):
                faults.add(self.file, "has more cells than the header; quote any cell that holds a separator", number)
            elif row := self._read_row(number, cells + [""] * (width - len(cells)), positions, faults):
                yield row

    def _count_headings(self, cells: list[str]) -> int:
        return len({self._names.get(keyword(cell)) for cell in cells} - {None})

    def _place_columns(self, header: GridRow, faults: Faults) -> dict[str, int] | None:
        number, headings = header
        words = [keyword(heading) for heading in headings]
        unknown = {word: heading for word, heading in zip(words, headings, strict=True) if word not in self._names}
        positions, causes = {}, {}
        for column in self.columns:
            found = [position for position, word in enumerate(words) if word == keyword(column.name)]
            found = found or [position for position, word in enumerate(words) if self._names.get(word) == column.name]
            if len(found) == 1:
                positions[column.name] = found[0]
            elif found:
                causes[column.name] = f"could be column {found[0] + 1} or {found[1] + 1}; remove or rename one"
            elif misspelt := get_close_matches(keyword(column.name), unknown, n=1, cutoff=0.8):
                causes[column.name] = f"is missing; if {unknown[misspelt[0]]!r} is that column, rename it"
            elif column.if_absent is NEEDED:
                causes[column.name] = "is missing"
        for name, cause in causes.items():
            faults.add(self.file, cause, number, name)
        return None if causes else positions

    def _read_row(self, number: int, cells: list[str], positions: dict[str, int], faults: Faults) -> Row | None:
        values = {}
        for column in self.columns:
            if column.name not in positions:
                values[column.name] = column.if_absent
            elif cell := cells[positions[column.name]]:
                try:
                    values[column.name] = column.read(cell)
                except InputError as error:
                    faults.add(self.file, str(error), number, column.name)
            elif column.if_empty is NEEDED:
                faults.add(self.file, "is empty", number, column.name)
            else:
                values[column.name] = column.if_empty
        return Row(number, values) if len(values) == len(self.columns) else None
