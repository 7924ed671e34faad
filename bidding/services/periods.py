"""The steps of the month: draft, open, closed, awarded, published."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

import optimizer
from bidding.models import Event, Period, Roster, Run, User
from bidding.services import runs
from bidding.services.access import lock_period, require_admin, require_scheduler
from bidding.services.errors import ConflictError
from bidding.services.problems import awards_of, problem_of
from bidding.services.standing import adopt_standing_bids

FURTHEST_DEADLINE = timedelta(days=5 * 365)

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
    if period.is_past_deadline:
        raise ConflictError(f"{period} cannot be opened: its deadline has passed. Set a later one first.")
    adopt_standing_bids(period)
    _step(period, Period.State.OPEN, Event.Action.OPENED, actor)
    runs.enqueue(period, Run.Kind.REBUILD)
    return period


@transaction.atomic
def set_deadline(actor: User, period: Period, closes_at: datetime | None) -> Period:
    """`closes_at` is an aware time in the future. With None, bidding goes on until an admin closes it."""
    require_admin(actor)
    period = lock_period(period.pk)
    if period.state not in (Period.State.DRAFT, Period.State.OPEN):
        raise ConflictError(f"The deadline of {period} cannot be changed: it {_STANDING[Period.State(period.state)]}.")
    record_deadline(period, closes_at, actor)
    return period


def record_deadline(period: Period, closes_at: datetime | None, actor: User | None) -> None:
    """Checks nobody's rights. The caller holds the period's lock."""
    # By timestamp: a time in the hour that a clock change repeats never equals one in another zone.
    if (closes_at and closes_at.timestamp()) == (period.closes_at and period.closes_at.timestamp()):
        return
    now = timezone.now()
    if closes_at and not now < closes_at < now + FURTHEST_DEADLINE:
        raise optimizer.InputError("The deadline must be in the future, and within five years.")
    new, old = (period.in_base_time(moment) if moment else "none" for moment in (closes_at, period.closes_at))
    period.closes_at = closes_at
    period.save(update_fields=["closes_at"])
    period.events.create(action=Event.Action.DEADLINE_SET, actor=actor, detail=f"Now {new}; it was {old}.")


@transaction.atomic
def close_period(actor: User, period: Period) -> Period:
    """If no bid changed after the last tentative roster, that roster is the award. Otherwise a final run follows."""
    require_admin(actor)
    period = _lock_in(period, Period.State.OPEN, "closed")
    _close(period, actor)
    return period


def close_overdue_periods() -> None:
    for period in Period.objects.filter(state=Period.State.OPEN, closes_at__lte=timezone.now()):
        with transaction.atomic():
            # Asked again under the lock: a second beat may have closed it, or an admin moved the deadline.
            locked = lock_period(period.pk)
            if locked.is_open and locked.closes_at and locked.is_past_deadline:
                _close(locked, None, f"Its deadline passed: {locked.in_base_time(locked.closes_at)}.")


def _close(period: Period, actor: User | None, detail: str = "") -> None:
    _step(period, Period.State.CLOSED, Event.Action.CLOSED, actor, detail)
    runs.cancel_live(period, Run.Kind.OPTIMISE)
    roster = period.roster
    if roster and roster.kind == Roster.Kind.TENTATIVE and roster.bid_version == period.bid_version:
        settle(period, f"{roster} is the award: no bid changed after it.")
    else:
        runs.enqueue(period, Run.Kind.FINAL)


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
