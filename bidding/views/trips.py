"""The trips that report on one day, so that crew know what there is to bid for."""

from django.http import HttpResponse
from django.shortcuts import render

from bidding.models import Period
from bidding.services import lines
from bidding.services.errors import NotFoundError
from bidding.services.problems import package_of
from bidding.views.base import Request, page


@page("GET")
def trips(request: Request, period: Period) -> HttpResponse:
    taken = lines.held_by_seniors(request.user, period)
    mine = lines.own_line(request.user, period).award.trips if period.roster else None
    timetable = package_of(period).timetable
    days = {day.isoformat(): day for day in timetable.period.dates}
    day = days.get(request.GET.get("day", period.first_day.isoformat()))
    if day is None:
        raise NotFoundError(f"That is not a day of {period}.")
    context = {
        "period": period,
        "days": timetable.period.dates,
        "day": day,
        "trips": [trip for trip in timetable.trips if trip.report.date() == day],
        "taken": taken,
        "mine": mine or (),
    }
    return render(request, "bid/trips.html", context)
