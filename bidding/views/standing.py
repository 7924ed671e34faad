"""The standing bid. It belongs to no period, but its forms offer the cities and trips of one."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from bidding.forms.controls import as_sentence
from bidding.forms.drafting import IMPORTANCES, ArrangeForm, ControlsForm
from bidding.models import Period
from bidding.services import bids, edits, standing
from bidding.services.errors import StaleError
from bidding.views.base import Request, page
from bidding.views.preferences import form_page, kind_named, seen_by
from bidding.views.wishes import chosen_group, kinds_for, wish_groups
from optimizer import InputError
from optimizer.preferences.base import Preference

FORM = "standing/preference.html"


@page("GET", "POST")
def overview(request: Request, period: Period) -> HttpResponse:
    own = standing.standing_bid(request.user)
    if request.method == "POST":
        try:
            _change(request, period, request.POST.get("seen", ""))
        except (StaleError, InputError) as error:
            messages.error(request, as_sentence(str(error)))
        return redirect("standing", period.pk)
    groups = wish_groups(own.bid)
    group = chosen_group(groups, request.GET.get("group"))
    context = {
        "period": period,
        "own": own,
        "this_month": bids.own_bid(request.user, period),
        "uses": standing.standing_uses(request.user),
        "groups": groups,
        "group": group,
        "kinds": kinds_for(group),
        "importances": IMPORTANCES,
        "editable": True,
        "base_url": reverse("standing", args=[period.pk]),
    }
    return render(request, "standing/page.html", context)


def _change(request: Request, period: Period, seen: str) -> None:
    if "copy" in request.POST:
        this_month = bids.own_bid(request.user, period)
        this_month.require_seen(request.POST["copy"])
        standing.save_standing_bid(request.user, this_month.working, seen=seen)
    elif "clear" in request.POST:
        standing.clear_standing_bid(request.user, seen=seen)
    else:
        standing.edit_standing_bid(request.user, ArrangeForm(request.POST).edit(), seen=seen)


@page("GET", "POST")
def add(request: Request, period: Period, type_name: str) -> HttpResponse:
    own, group = standing.standing_bid(request.user), ControlsForm(request.GET).read()["group"]

    def save(wish: Preference) -> HttpResponse:
        standing.edit_standing_bid(request.user, lambda bid: edits.added(bid, wish, group))
        return redirect(reverse("standing", args=[period.pk], query={"group": group}))

    return form_page(request, period, FORM, own, kind_named(type_name), {}, save)


@page("GET", "POST")
def edit(request: Request, period: Period, number: int) -> HttpResponse:
    own = standing.standing_bid(request.user)

    def save(wish: Preference) -> HttpResponse:
        standing.edit_standing_bid(request.user, lambda bid: edits.replaced(bid, number, wish), seen=own.fingerprint)
        return redirect("standing", period.pk)

    try:
        bids.require_seen(own.bid, seen_by(request))
        old = own.bid[edits.position_of(own.bid, number)]
        return form_page(request, period, FORM, own, type(old), old.to_json(), save)
    except StaleError as error:
        messages.error(request, str(error))
        return redirect("standing", period.pk)
