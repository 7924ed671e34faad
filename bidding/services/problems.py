"""Database rows as the engine's objects. What is cached here never changes, so no cache needs clearing."""

from dataclasses import replace
from datetime import date
from functools import lru_cache
from uuid import UUID

from django.db.models import Max

import optimizer
from bidding.models import Award, Package, Period, Roster, Submission
from bidding.services.packages import unpack


def package_of(period: Period) -> optimizer.Problem:
    """The period's trips, rules and crew, with no bids."""
    return _package(period.package_id)


def current_problem(period: Period) -> optimizer.Problem:
    return _problem(period.package_id, period.pk, period.bid_version)


def problem_of(roster: Roster) -> optimizer.Problem:
    """The inputs that the roster was built from."""
    return _problem(roster.package_id, roster.period_id, roster.bid_version)


def awards_of(roster: Roster) -> optimizer.Roster:
    return _awards(roster.package_id, roster.period_id, roster.pk)


@lru_cache(maxsize=64)
def _package(package_id: UUID) -> optimizer.Problem:
    return unpack(Package.objects.get(pk=package_id).content)


@lru_cache(maxsize=64)
def _problem(package_id: UUID, period_id: int, bid_version: int) -> optimizer.Problem:
    counted = Submission.objects.filter(bidder__period=period_id, version__lte=bid_version)
    latest = Submission.objects.filter(pk__in=counted.values("bidder").annotate(last=Max("pk")).values("last"))
    bids = dict(latest.values_list("bidder__employee", "preferences"))
    package = _package(package_id)
    crew = tuple(replace(member, bid=optimizer.read_bid(bids.get(member.employee, []))) for member in package.crew)
    return replace(package, crew=crew)


@lru_cache(maxsize=64)
def _awards(package_id: UUID, period_id: int, roster_id: int) -> optimizer.Roster:
    so_far = Award.objects.filter(roster__period=period_id, roster__lte=roster_id)
    latest = Award.objects.filter(pk__in=so_far.values("bidder").annotate(last=Max("pk")).values("last"))
    awards = {row.bidder.employee: _award(row) for row in latest.select_related("bidder").defer("bidder__draft")}
    return optimizer.Roster(tuple(awards[member.employee] for member in _package(package_id).crew))


def _award(row: Award) -> optimizer.Award:
    coverage = None
    if row.coverage is not None:
        days = tuple(map(date.fromisoformat, row.coverage["days"]))
        coverage = optimizer.CoverageCost(days=days, points_lost=row.coverage["points_lost"])
    return optimizer.Award(
        employee=row.bidder.employee,
        trips=None if row.trips is None else tuple(row.trips),
        score=row.score,
        coverage=coverage,
        proven=row.proven,
    )
