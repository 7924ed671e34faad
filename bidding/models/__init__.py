"""What the portal stores. Packages, submissions, rosters, awards and events are written once and never changed."""

from bidding.models.accounts import User
from bidding.models.bids import Bidder, StandingBid, Submission
from bidding.models.periods import Event, Package, Period
from bidding.models.rosters import Award, LineChange, Roster
from bidding.models.runs import Run

__all__ = [
    "Award",
    "Bidder",
    "Event",
    "LineChange",
    "Package",
    "Period",
    "Roster",
    "Run",
    "StandingBid",
    "Submission",
    "User",
]
