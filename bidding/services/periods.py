"""The steps of the month: draft, open, closed, awarded, published."""

from django.db import transaction

import optimizer
from bidding.models import Event, Period, Roster, Run, User
from bidding.services import runs
from bidding.services.access import lock_period, require_admin, require_scheduler
from bidding.services.errors import ConflictError
from bidding.services.problems import awards_of, problem_of

_STANDING = {
    Period.State.DRAFT: "has not been opened",
    Period.State.OPEN: "is open for bids",
    Period.State.CLOSED: "is closed, and its final optimisation has not finished",
    Period.State.AWARDED: "is closed and awarded",
    Period.State.PUBLISHED: "is published",
}


@transaction.atomic
def open_period(actor: User, period: Period) -> Period:
    require_admin(actor)
    period = _lock_in(period, Period.State.DRAFT, "opened")
    _step(period, Period.State.OPEN, Event.Action.OPENED, actor)
    runs.enqueue(period, Run.Kind.REBUILD)
    return period


@transaction.atomic
def close_period(actor: User, period: Period) -> Period:
    """If no bid changed after the last tentative roster, that roster is the award. Otherwise a final run follows."""
    require_admin(actor)
    period = _lock_in(period, Period.State.OPEN, "closed")
    _step(period, Period.State.CLOSED, Event.Action.CLOSED, actor)
    runs.cancel_live(period, Run.Kind.OPTIMISE)
    roster = period.roster
    if roster and roster.kind == Roster.Kind.TENTATIVE and roster.bid_version == period.bid_version:
        settle(period, f"{roster} is the award: no bid changed after it.")
    else:
        runs.enqueue(period, Run.Kind.FINAL)
    return period


def settle(period: Period, detail: str) -> None:
    """Make the period's roster its award. The caller holds the period's lock."""
    runs.cancel_live(period, *Run.Kind)
    _step(period, Period.State.AWARDED, Event.Action.AWARDED, None, detail)


@transaction.atomic
def publish_period(actor: User, period: Period) -> Period:
    require_admin(actor)
    period = _lock_in(period, Period.State.AWARDED, "published")
    assert period.roster is not None
    if faults := optimizer.check(problem_of(period.roster), awards_of(period.roster)):
        raise ConflictError(f"{period} cannot be published: {'; '.join(faults[:5])}")
    _step(period, Period.State.PUBLISHED, Event.Action.PUBLISHED, actor)
    return period


@transaction.atomic
def request_optimisation(actor: User, period: Period) -> Run:
    """Optimise now, without waiting for beat. If a run is under way, that is the one."""
    require_scheduler(actor, period)
    period = _lock_in(period, Period.State.OPEN, "optimised")
    live = period.runs.filter(kind=Run.Kind.OPTIMISE, state__in=Run.LIVE).first()
    return live or runs.enqueue(period, Run.Kind.OPTIMISE)


def _lock_in(period: Period, state: Period.State, action: str) -> Period:
    period = lock_period(period.pk)
    if period.state != state:
        raise ConflictError(f"{period} cannot be {action}: it {_STANDING[Period.State(period.state)]}.")
    return period


def _step(period: Period, state: Period.State, action: Event.Action, actor: User | None, detail: str = "") -> None:
    period.state = state
    period.save(update_fields=["state"])
    period.events.create(action=action, actor=actor, detail=detail)
