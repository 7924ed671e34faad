"""Adding, editing and removing the preferences of a draft."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render

from bidding.forms.controls import as_sentence
from bidding.forms.preferences import PreferenceForm
from bidding.models import Period
from bidding.services import bids
from bidding.services.errors import ConflictError, NotFoundError
from bidding.services.problems import package_of
from bidding.views.base import Request, page
from optimizer import InputError
from optimizer.preferences import PREFERENCE_TYPES
from optimizer.preferences.base import Preference


@page("GET", "POST")
def add(request: Request, period: Period, type_name: str) -> HttpResponse:
    own = bids.own_bid(request.user, period)
    if type_name not in PREFERENCE_TYPES:
        raise NotFoundError("There is no such type of preference.")
    start = {}
    if trip := package_of(period).timetable.by_key.get(request.GET.get("trip", "")):
        start = {"where": {"trip": [trip.number], "report_date": [trip.report.date().isoformat()]}}
    save = partial(bids.add_preference, request.user, period)
    return _form_page(request, period, own, PREFERENCE_TYPES[type_name], start, save)


@page("GET", "POST")
def edit(request: Request, period: Period, number: int) -> HttpResponse:
    own = bids.own_bid(request.user, period)
    if request.method == "POST":
        own.require_seen(request.POST.get("seen", ""))
    old = own.preference(number)
    save = partial(bids.replace_preference, request.user, period, number, seen=own.fingerprint)
    return _form_page(request, period, own, type(old), old.to_json(), save)


@page("POST")
def remove(request: Request, period: Period, number: int) -> HttpResponse:
    bids.replace_preference(request.user, period, number, None, seen=request.POST.get("seen", ""))
    return redirect("bid", period.pk)


def _form_page(
    request: Request,
    period: Period,
    own: bids.OwnBid,
    kind: type[Preference],
    start: Mapping[str, Any],
    save: Callable[[Preference], object],
) -> HttpResponse:
    posted = request.method == "POST"
    if not posted and not period.is_open:
        raise ConflictError(f"Bidding for {period} has closed.")
    form = PreferenceForm(kind, package_of(period).timetable, request.POST if posted else None, start=start)
    if form.is_valid():
        try:
            save(form.preference)
        except InputError as error:
            form.add_error(None, as_sentence(str(error)))
        else:
            return redirect("bid", period.pk)
    context = {"period": period, "own": own, "form": form, "label": kind.label, "adding": "type" not in start}
    return render(request, "bid/preference.html", context, status=422 if posted else 200)
