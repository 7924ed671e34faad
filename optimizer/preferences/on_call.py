"""Wishes that mean something only on reserve."""

from abc import ABC
from dataclasses import dataclass

from optimizer.errors import InputError
from optimizer.line import Line
from optimizer.preferences.base import Field, Preference, Verdict
from optimizer.preferences.days import NAMED_DAYS, NamedDays
from optimizer.preferences.goals import Goals
from optimizer.preferences.values import WORD, join_words, list_of


@dataclass(frozen=True, kw_only=True)
class _ReserveWish(Preference, ABC):
    on_line = False
    on_reserve = True

    def shape(self, goals: Goals) -> None:
        """It has no say in a line."""


@dataclass(frozen=True, kw_only=True)
class OnCall(_ReserveWish, NamedDays):
    type = "on_call"
    label = "Days on call"
    fields = NAMED_DAYS

    def describe(self) -> str:
        return f"On call on {self._days_in_words}"

    def judge(self, line: Line) -> Verdict:
        wished = self.days_in(line.period)
        met = len(line.on_call.intersection(wished))
        return Verdict(met == len(wished), self.weight * met, met, len(wished))


@dataclass(frozen=True, kw_only=True)
class CallType(_ReserveWish):
    type = "call_type"
    label = "Call type"
    fields = (Field("codes", "Call types", list_of(WORD), required=True),)

    codes: tuple[str, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.codes:
            raise InputError("codes: name at least one call type")

    def describe(self) -> str:
        return f"Call type {join_words(self.codes, 'or')}"

    def judge(self, line: Line) -> Verdict:
        return self._whole_line_verdict(line.call_type.casefold() in map(str.casefold, self.codes))
