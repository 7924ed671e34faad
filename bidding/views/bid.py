"""A crew member's own page: the bid, and the line that it gets."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from bidding.models import LineChange, Period
from bidding.services import bids, lines
from bidding.services.problems import package_of
from bidding.views.base import Request, page, render_live
from bidding.views.outcome import Outcome, wishes
from optimizer import Problem
from optimizer.preferences import PREFERENCE_TYPES

CHANGES_SHOWN = 6


@page("GET")
def bid(request: Request, period: Period) -> HttpResponse:
    own = bids.own_bid(request.user, period)
    held = lines.held_line(period.roster, own.bidder.employee) if period.roster else None
    changes = list(lines.own_changes(request.user, period)[:CHANGES_SHOWN])
    drafting = period.is_open and own.draft is not None and request.GET.get("show") != "submitted"
    shown_bid = own.working if drafting else own.submitted
    # The bid has its receipt, but the rebuild has not finished.
    pending = held is not None and held.member.bid != own.submitted
    previewing = drafting or (pending and period.is_open)

    def context() -> dict[str, Any]:
        package = package_of(period)
        outcome = None
        if held and previewing:
            outcome = Outcome.of_preview(package, held, shown_bid, lines.preview_bid(request.user, period, shown_bid))
        elif held:
            outcome = Outcome.of_held(package, held, held.member.bid, new=changes[0].gained if changes else ())
        return {
            "period": period,
            "own": own,
            "rank": package.rank_of[own.bidder.employee] + 1,
            "crew_count": len(package.crew),
            "outcome": outcome,
            "wishes": wishes(shown_bid, outcome.line if outcome and (previewing or not pending) else None),
            "changes": [_with_trips(package, change) for change in changes],
            "drafting": drafting,
            "previewing": previewing,
            "pending": pending,
            "editable": period.is_open and (drafting or own.draft is None),
            "types": [(name, kind.label) for name, kind in PREFERENCE_TYPES.items()],
        }

    # Other people's bids redraw the page only if they reach this line, or might reach its preview.
    roster = period.roster and (str(period.roster), previewing and period.roster.pk)
    depends_on = (period.state, own.fingerprint, own.submission, pending, held and held.award, changes, roster)
    return render_live(request, "bid/page.html", depends_on, context)


def _with_trips(package: Problem, change: LineChange) -> dict[str, Any]:
    trips = package.timetable.by_key
    return {
        "record": change,
        "gained": [trips[key] for key in change.gained],
        "lost": [trips[key] for key in change.lost],
    }


@page("POST")
def submit(request: Request, period: Period) -> HttpResponse:
    submission = bids.submit_bid(request.user, period, seen=request.POST.get("seen", ""))
    messages.success(request, f"Your bid was received. Its receipt is {submission.receipt}.")
    return redirect("bid", period.pk)


@page("POST")
def discard(request: Request, period: Period) -> HttpResponse:
    bids.discard_draft(request.user, period, seen=request.POST.get("seen", ""))
    return redirect("bid", period.pk)
