"""How a crew member hears of their line away from the portal: by mail, and in their own calendar."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from bidding.services import feeds, mail
from bidding.services.access import require_crew
from bidding.services.errors import ConflictError, NotFoundError
from bidding.views.base import Request, page, public_address


@page("GET", "POST")
def settings(request: Request) -> HttpResponse:
    require_crew(request.user)
    address = ""
    if "create_feed" in request.POST:
        # Shown in this answer and no other: only its digest is kept.
        address = public_address(request, reverse("feed", args=[feeds.create_feed(request.user)]))
    elif "revoke_feed" in request.POST:
        feeds.revoke_feed(request.user)
        messages.success(request, "Your calendar link no longer works.")
        return redirect("settings")
    elif "mail" in request.POST:
        try:
            mail.set_mail(request.user, request.POST["mail"] == "on")
        except ConflictError as error:
            messages.error(request, str(error))
        return redirect("settings")
    context = {"has_feed": feeds.has_feed(request.user), "address": address, "place": address.partition("://")[2]}
    return render(request, "settings.html", context)


@never_cache
@require_safe
def feed(request: HttpRequest, token: str) -> HttpResponse:
    """For calendar apps, which cannot sign in: the token is the key."""
    try:
        calendar = feeds.read_feed(token)
    except NotFoundError as error:
        return HttpResponse(f"{error}\n", content_type="text/plain; charset=utf-8", status=404)
    return HttpResponse(calendar, content_type="text/calendar; charset=utf-8", headers={"X-Robots-Tag": "noindex"})
