"""Drafts and submissions. Each function acts on the actor's own bid, so none can reach another's."""

import hashlib
import json
import secrets
from collections.abc import Callable
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet

import optimizer
from bidding.models import Bidder, Period, Run, Submission, User
from bidding.services import runs
from bidding.services.access import lock_period, own_bidder
from bidding.services.errors import ConflictError, NotFoundError
from bidding.services.problems import package_of
from optimizer.preferences.base import Preference

#: No 0, O, 1 or I: a receipt may be read out over the phone.
_RECEIPT_LETTERS = "23456789ABCDEFGHJKLMNPQRSTUVWXYZ"


@dataclass(frozen=True)
class OwnBid:
    bidder: Bidder
    #: The latest submission or the standing bid; None with neither.
    submission: Submission | None
    #: The bid that counts.
    submitted: optimizer.Bid
    #: None unless it differs from the bid that counts.
    draft: optimizer.Bid | None

    @property
    def working(self) -> optimizer.Bid:
        return self.submitted if self.draft is None else self.draft

    @property
    def fingerprint(self) -> str:
        """Passed back as `seen`, it keeps a stale page from changing or submitting what it never showed."""
        return hashlib.sha256(json.dumps(optimizer.write_bid(self.working)).encode()).hexdigest()[:16]

    def require_seen(self, seen: str | None) -> None:
        if seen is not None and seen != self.fingerprint:
            raise ConflictError("Nothing was done: your bid has changed, perhaps in another window. Check it first.")

    def preference(self, number: int) -> Preference:
        if not 1 <= number <= len(self.working):
            raise NotFoundError(f"Your bid has no preference {number}.")
        return self.working[number - 1]


def own_bid(actor: User, period: Period) -> OwnBid:
    bidder = own_bidder(actor, period)
    submission = bidder.submissions.first()
    submitted = optimizer.read_bid(submission.preferences if submission else [])
    draft = None if bidder.draft is None else optimizer.read_bid(bidder.draft)
    return OwnBid(bidder, submission, submitted, None if draft == submitted else draft)


def own_receipts(actor: User, period: Period) -> QuerySet[Submission]:
    """Newest first."""
    return own_bidder(actor, period).submissions.exclude(receipt="")


def save_draft(actor: User, period: Period, bid: optimizer.Bid, *, seen: str | None = None) -> OwnBid:
    return _edit(actor, period, lambda _: bid, seen=seen)


def discard_draft(actor: User, period: Period, *, seen: str | None = None) -> OwnBid:
    return _edit(actor, period, lambda own: own.submitted, seen=seen)


def add_preference(actor: User, period: Period, preference: Preference) -> OwnBid:
    """Adding one that is there already, as a double click does, changes nothing."""
    return _edit(actor, period, lambda own: own.working if preference in own.working else (*own.working, preference))


def replace_preference(actor: User, period: Period, number: int, preference: Preference | None, *, seen: str) -> OwnBid:
    """`number` counts from 1. None removes the preference."""

    def edit(own: OwnBid) -> optimizer.Bid:
        own.preference(number)
        return (*own.working[: number - 1], *([preference] if preference else []), *own.working[number:])

    return _edit(actor, period, edit, seen=seen)


@transaction.atomic
def _edit(actor: User, period: Period, edit: Callable[[OwnBid], optimizer.Bid], *, seen: str | None = None) -> OwnBid:
    period, own = _lock_own(actor, period, seen, "Your change was not saved")
    bid = edit(own)
    own.bidder.draft = None if bid == own.submitted else _storable(period, bid)
    own.bidder.save(update_fields=["draft"])
    return own_bid(actor, period)


@transaction.atomic
def submit_bid(actor: User, period: Period, bid: optimizer.Bid | None = None, *, seen: str | None = None) -> Submission:
    """Submit `bid`, or else the draft. Submitting the same bid twice running gives the same receipt."""
    # Closing takes the same lock, so a bid either lands before the close and counts, or is refused.
    period, own = _lock_own(actor, period, seen, "This bid was not accepted")
    bid = own.working if bid is None else bid
    preferences = _storable(period, bid)
    if bid == own.working:
        own.bidder.draft = None
        own.bidder.save(update_fields=["draft"])
    if bid != own.submitted:
        period.bid_version += 1
        period.save(update_fields=["bid_version"])
        runs.enqueue(period, Run.Kind.REBUILD)
    elif own.submission and own.submission.receipt:
        return own.submission
    receipt = "-".join("".join(secrets.choice(_RECEIPT_LETTERS) for _ in range(4)) for _ in range(3))
    return own.bidder.submissions.create(preferences=preferences, version=period.bid_version, receipt=receipt)


def _lock_own(actor: User, period: Period, seen: str | None, refusal: str) -> tuple[Period, OwnBid]:
    period = lock_period(period.pk)
    own = own_bid(actor, period)
    if period.state == Period.State.DRAFT:
        raise ConflictError(f"{refusal}: bidding for {period} has not opened.")
    if not period.is_open:
        raise ConflictError(f"{refusal}: bidding for {period} has closed. The bid that you had at the close stands.")
    own.require_seen(seen)
    return period, own


def _storable(period: Period, bid: optimizer.Bid) -> list[dict[str, object]]:
    """Only what can be read back is stored: one bad bid would stop every rebuild of the period."""
    preferences = optimizer.write_bid(bid)
    package_of(period).timetable.require_answerable(optimizer.read_bid(preferences))
    return preferences
