"""Tells one crew member about their own bid: warnings, reasons, chances and what is open to them."""

from optimizer.advice.answers import BidWarning, Cause, Reason, Status, WarningKind, WhyNot
from optimizer.advice.bid_warnings import warnings_for
from optimizer.advice.chances import Chance, day_chances
from optimizer.advice.pinning import wishes_for
from optimizer.advice.reasons import explain, why_not
from optimizer.advice.trip_search import TripSearch, search_trips

__all__ = [
    "BidWarning",
    "Cause",
    "Chance",
    "Reason",
    "Status",
    "TripSearch",
    "WarningKind",
    "WhyNot",
    "day_chances",
    "explain",
    "search_trips",
    "warnings_for",
    "why_not",
    "wishes_for",
]
