"""A held line or a preview, and the bid behind it, in the one shape that the templates show."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Self

from bidding.services.lines import HeldLine
from bidding.views.calendar import Marks, Week, month
from optimizer import Bid, Line, Preview, Problem, SeniorityAward
from optimizer.preferences.base import Preference, Verdict
from optimizer.preferences.days import DaysOff
from optimizer.preferences.groups import Group, group_of, line_groups
from optimizer.reserve.aims import counts_on_reserve, group_for_reserve


@dataclass(frozen=True, kw_only=True)
class Outcome:
    bid: Bid
    #: The line, or on reserve the month of days on call.
    month: Line
    on_reserve: bool
    score: int | None = None
    #: What may be said of it: proven, unproven, estimate, coverage, satisfaction or chosen.
    standing: str = ""
    needed_days: Collection[date] = ()
    new_trips: Collection[str] = ()
    points_lost: int | None = None

    @classmethod
    def of_held(cls, package: Problem, held: HeldLine, *, new: Collection[str] = ()) -> Self:
        cost, bid = held.award.coverage, held.member.bid
        return cls(
            bid=bid,
            month=held.month,
            on_reserve=held.line is None,
            score=held.award.score,
            standing=_standing(package, bid, "coverage" if cost else None, proven=held.award.proven),
            needed_days=cost.days if cost else (),
            new_trips=set(new).intersection(held.award.trips or ()),
            points_lost=cost.points_lost if cost else None,
        )

    @classmethod
    def of_preview(cls, package: Problem, held: HeldLine, bid: Bid, preview: Preview) -> Self:
        shown = preview.best or preview.reserve
        assert shown is not None
        return cls(
            bid=bid,
            month=shown,
            on_reserve=preview.best is None,
            score=preview.score,
            standing=_standing(package, bid, "estimate" if preview.estimate else None, proven=preview.proven),
            needed_days=preview.needed_days,
            new_trips={trip.key for trip in shown.trips}.difference(held.award.trips or ()),
        )

    @property
    def line(self) -> Line | None:
        return None if self.on_reserve else self.month

    @cached_property
    def group(self) -> Group | None:
        """The group in use."""
        return group_for_reserve(self.bid) if self.on_reserve else group_of(self.bid, self.month)

    @cached_property
    def verdicts(self) -> dict[int, Verdict]:
        """By position, for the wishes that count here. A wish about a colleague is judged on no page."""
        return {
            position: wish.judge(self.month)
            for position in (self.group.positions if self.group else ())
            if self._counts(wish := self.bid[position])
        }

    def _counts(self, wish: Preference) -> bool:
        applies = counts_on_reserve(self.group, wish) if self.on_reserve and self.group else wish.on_line
        return applies and not wish.colleagues_named

    @property
    def granted(self) -> int:
        return sum(verdict.granted for verdict in self.verdicts.values())

    @property
    def points(self) -> int | None:
        return None if self.on_reserve else sum(verdict.points for verdict in self.verdicts.values())

    @property
    def has_required(self) -> bool:
        return any(wish.required for wish in self.bid)

    @cached_property
    def wished_days(self) -> dict[date, int]:
        """Each whole day asked off, with the number of the weightiest wish that asks for it."""
        period = self.month.period
        asking = [(wish, n + 1) for n in self.verdicts if isinstance(wish := self.bid[n], DaysOff) and not wish.between]
        asking.sort(key=lambda pair: (pair[0].required, pair[0].weight))
        return {period.date_of(day): number for wish, number in asking for day in wish.days_in(period)}

    @property
    def refused_days(self) -> list[tuple[date, int]]:
        period = self.month.period
        return sorted(pair for pair in self.wished_days.items() if period.day_of(pair[0]) not in self.month.days_off)

    def weeks(self, tapped: Collection[date] = (), chances: Mapping[date, str] | None = None) -> list[Week]:
        marks = Marks(
            wished=self.wished_days,
            tapped=tapped,
            needed=self.needed_days,
            new_trips=self.new_trips,
            chances=chances or {},
        )
        return month(self.month, marks)


def _standing(package: Problem, bid: Bid, caveat: str | None, *, proven: bool) -> str:
    if not line_groups(bid):
        return "chosen"
    if not isinstance(package.award, SeniorityAward):
        return "satisfaction"
    return caveat or ("proven" if proven else "unproven")
