"""A held line or a preview in the one shape that the templates show."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, Self

from bidding.services.lines import HeldLine
from bidding.views.calendar import Week, month
from optimizer import Bid, Line, Preview, Problem, SeniorityAward
from optimizer.preferences.base import Preference, Verdict


class Wish(NamedTuple):
    preference: Preference
    #: None if there is no line to judge it by.
    verdict: Verdict | None


def wishes(bid: Bid, line: Line | None) -> list[Wish]:
    return [Wish(preference, preference.judge(line) if line else None) for preference in bid]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    #: None on reserve.
    line: Line | None
    score: int | None
    weeks: list[Week]
    wishes: list[Wish]
    #: What may be said of the line: proven, unproven, estimate, coverage or satisfaction.
    standing: str
    needed_days: Collection[date]
    points_lost: int | None = None

    @property
    def granted(self) -> int:
        return sum(bool(wish.verdict and wish.verdict.granted) for wish in self.wishes)

    @property
    def has_new_trips(self) -> bool:
        return any(bar.new for week in self.weeks for bar in week.bars)

    @property
    def has_required(self) -> bool:
        return any(wish.preference.required for wish in self.wishes)

    @classmethod
    def of_held(cls, package: Problem, held: HeldLine, bid: Bid, *, new: Collection[str] = ()) -> Self:
        cost = held.award.coverage
        needed = cost.days if cost else ()
        return cls(
            line=held.line,
            score=held.award.score,
            weeks=_weeks(package, held, held.line, bid, needed, new),
            wishes=wishes(bid, held.line),
            standing=_standing(package, "coverage" if cost else None, proven=held.award.proven),
            needed_days=needed,
            points_lost=cost.points_lost if cost else None,
        )

    @classmethod
    def of_preview(cls, package: Problem, held: HeldLine, bid: Bid, preview: Preview) -> Self:
        new = {trip.key for trip in preview.best.trips} - set(held.award.trips or ()) if preview.best else set()
        return cls(
            line=preview.best,
            score=preview.score,
            weeks=_weeks(package, held, preview.best, bid, preview.needed_days, new),
            wishes=wishes(bid, preview.best),
            standing=_standing(package, "estimate" if preview.estimate else None, proven=preview.proven),
            needed_days=preview.needed_days,
        )


def _weeks(
    package: Problem, held: HeldLine, line: Line | None, bid: Bid, needed: Collection[date], new: Collection[str]
) -> list[Week]:
    shown = line or package.timetable.line(held.member, ())
    return month(shown, bid, on_reserve=line is None, needed=needed, new=new)


def _standing(package: Problem, caveat: str | None, *, proven: bool) -> str:
    if not isinstance(package.award, SeniorityAward):
        return "satisfaction"
    return caveat or ("proven" if proven else "unproven")
