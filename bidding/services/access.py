"""Who may see and do what."""

from django.db.models import QuerySet

from bidding.models import Bidder, Period, User
from bidding.services.errors import ForbiddenError, NotFoundError
from bidding.services.problems import package_of


def visible_periods(actor: User) -> QuerySet[Period]:
    periods = Period.objects.select_related("roster")
    if actor.can_schedule:
        return periods
    return periods.filter(bidders__user=actor).exclude(state=Period.State.DRAFT)


def find_period(actor: User, period_id: int) -> Period:
    period = visible_periods(actor).filter(pk=period_id).first()
    if period is None:
        raise NotFoundError("There is no such period, or you do not bid in it.")
    return period


def own_bidder(actor: User, period: Period) -> Bidder:
    bidder = period.bidders.filter(user=actor).first()
    if bidder is None:
        raise ForbiddenError(f"Only the crew of {period} bid in it.")
    return bidder


def require_crew(actor: User) -> None:
    if actor.role != User.Role.CREW:
        raise ForbiddenError("Only crew have bids and lines.")


def require_scheduler(actor: User, period: Period) -> None:
    if not actor.can_schedule:
        raise ForbiddenError(f"Only a scheduler or an admin can see or run all of {period}.")


def require_admin(actor: User) -> None:
    if not actor.is_admin:
        raise ForbiddenError("Only an admin can do that.")


def require_employee(period: Period, employee: str) -> None:
    if employee not in package_of(period).rank_of:
        raise NotFoundError(f"{period} has no such employee.")


def lock_period(period_id: int) -> Period:
    """The period as it is now, held until the transaction ends. (SQLite's IMMEDIATE transactions hold everything.)"""
    return Period.objects.select_for_update(no_key=True).get(pk=period_id)
