"""What schedulers and admins may know: the whole roster, its runs and its log."""

from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

import optimizer
from bidding.models import Event, Period, Roster, Run, User
from bidding.services.access import require_employee, require_scheduler
from bidding.services.errors import NotFoundError
from bidding.services.lines import HeldLine, held_line, require_roster
from bidding.services.problems import awards_of, package_of, problem_of


@dataclass(frozen=True)
class WholeRoster:
    roster: Roster
    #: Holds everyone's bid.
    problem: optimizer.Problem
    awards: optimizer.Roster

    @cached_property
    def summary(self) -> optimizer.Summary:
        return optimizer.summarise(self.problem, self.awards)


def whole_roster(actor: User, period: Period, number: int | None = None) -> WholeRoster:
    """The roster that everyone sees now, or an earlier numbered one."""
    optimised = numbered_rosters(actor, period)
    roster = require_roster(period) if number is None else optimised.filter(number=number).first()
    if roster is None:
        raise NotFoundError(f"{period} has no roster {number}.")
    return WholeRoster(roster, problem_of(roster), awards_of(roster))


def roster_lines(actor: User, period: Period) -> list[tuple[optimizer.CrewMember, optimizer.Line | None]]:
    """Everyone's line (None on reserve), without bids or scores. Crew may see this once it is published."""
    if not (period.is_published and period.bidders.filter(user=actor).exists()):
        require_scheduler(actor, period)
    package = package_of(period)
    return [
        (member, None if award.trips is None else package.timetable.line(member, award.trips))
        for member, award in zip(package.crew, awards_of(require_roster(period)).awards, strict=True)
    ]


def line_of(actor: User, period: Period, employee: str) -> HeldLine:
    require_scheduler(actor, period)
    require_employee(period, employee)
    return held_line(require_roster(period), employee)


def numbered_rosters(actor: User, period: Period) -> QuerySet[Roster]:
    require_scheduler(actor, period)
    return period.rosters.exclude(kind=Roster.Kind.REBUILT)


def runs_of(actor: User, period: Period) -> QuerySet[Run]:
    require_scheduler(actor, period)
    return period.runs.select_related("roster")


def events_of(actor: User, period: Period) -> QuerySet[Event]:
    require_scheduler(actor, period)
    return period.events.select_related("actor")


def count_submitted(actor: User, period: Period) -> int:
    """How many crew hold a receipt."""
    require_scheduler(actor, period)
    return period.bidders.filter(submissions__receipt__gt="").distinct().count()
