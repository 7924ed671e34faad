from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from bidding.models import Period
from bidding.services.access import visible_periods
from bidding.views.base import Request, front_page, page


@page("GET")
def home(request: Request) -> HttpResponse:
    periods = list(visible_periods(request.user))
    if len(periods) == 1:
        return redirect(front_page(request.user), periods[0].pk)
    return render(request, "home.html", {"periods": periods, "front_page": front_page(request.user)})


@never_cache
@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """Bids need only the database: with the broker down they are taken, and rebuilt when it is back."""
    try:
        Period.objects.exists()
    except Error:
        return HttpResponse("The database cannot be read.\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
