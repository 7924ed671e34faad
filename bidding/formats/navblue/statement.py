"""One line of a bid, once read."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Any

from bidding.formats.navblue.text import Source
from optimizer import InputError
from optimizer.preferences.criteria import Where

Json = dict[str, Any]


class Status(StrEnum):
    EXACT = "exact"
    APPROXIMATE = "approximate"
    UNSUPPORTED = "unsupported"
    UNREAD = "unread"


class Role(Enum):
    GROUP = auto()
    RESERVE_GROUP = auto()
    AWARD = auto()
    #: Prefer Off and Avoid, which take trips away from the Award lines below.
    FILTER = auto()
    CONDITION = auto()
    FORGET = auto()
    CLEAR = auto()
    #: Adds nothing to the bid.
    NONE = auto()


class UnsupportedError(InputError):
    """The line is understood, but cannot be bid. Any other `InputError` means that it is not understood."""


@dataclass(eq=False)
class Statement:
    source: Source
    role: Role = Role.NONE
    #: The preference that it becomes, still without importance, and without `where` if `trips` gives that.
    wish: Json | None = None
    #: The trips that it awards or filters, if a `where` can say which.
    trips: Where | None = None
    #: Parts of `wish` that matter less and less from left to right, as (key, values).
    ranked: list[tuple[str, list[str]]] = field(default_factory=list)
    must: bool = False
    #: How many other lines `trips` has been narrowed by.
    exceptions: int = 0
    forgets: int | None = None
    status: Status = Status.EXACT
    notes: list[str] = field(default_factory=list)

    @property
    def number(self) -> int:
        return self.source.lines[0][0]

    @property
    def names_colleague(self) -> bool:
        return bool(self.wish and self.wish.keys() & {"colleagues", "employee"})

    def remark(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def approximate(self, how: str) -> None:
        self.status = Status.APPROXIMATE
        self.remark(how)

    def leave_out(self, status: Status, why: str) -> None:
        self.role, self.wish, self.trips, self.ranked, self.must = Role.NONE, None, None, [], False
        self.status, self.notes = status, [why]
