"""What makes a line legal."""

from collections.abc import Iterator
from dataclasses import dataclass

from optimizer.errors import InputError
from optimizer.limits import Limits
from optimizer.line import Line
from optimizer.rules.base import Rule
from optimizer.rules.contract import CreditWindow, MaximumDaysOn, MinimumDaysOff, MinimumRest
from optimizer.rules.regulations import REGULATIONS
from optimizer.times import format_duration
from optimizer.trips import MAX_CREDIT


@dataclass(frozen=True, kw_only=True)
class Rules:
    """A period's rule settings. Durations are minutes."""

    min_credit: int
    max_credit: int
    min_rest: int
    max_days_on: int
    min_days_off: int
    regulation: str = "none"

    def __post_init__(self) -> None:
        if min(self.min_credit, self.min_rest, self.min_days_off) < 0:
            raise InputError("min_credit, min_rest and min_days_off cannot be negative")
        if self.min_credit > self.max_credit:
            raise InputError("min_credit is above max_credit")
        if self.max_credit > MAX_CREDIT:
            raise InputError(f"max_credit is above the limit of {format_duration(MAX_CREDIT)}")
        if self.max_days_on < 1:
            raise InputError("max_days_on must be at least 1")
        if self.regulation not in REGULATIONS:
            raise InputError(f"regulation {self.regulation!r} is not one of: {', '.join(REGULATIONS)}")

    def __iter__(self) -> Iterator[Rule]:
        yield MinimumRest(self.min_rest)
        yield CreditWindow(self.min_credit, self.max_credit)
        yield MaximumDaysOn(self.max_days_on)
        yield MinimumDaysOff(self.min_days_off)
        yield from REGULATIONS[self.regulation]

    @property
    def needs_legs(self) -> bool:
        return bool(REGULATIONS[self.regulation])

    def faults(self, line: Line) -> list[str]:
        return [fault for rule in self for fault in rule.faults(line)]

    def limits(self) -> Limits:
        limits = Limits()
        for rule in self:
            rule.tighten(limits)
        return limits
