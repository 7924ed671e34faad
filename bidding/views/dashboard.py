"""The scheduler's front page for a period, and the admin's steps."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect, render

from bidding.forms.periods import DeadlineForm
from bidding.models import Period, Run
from bidding.services import oversight, periods
from bidding.services.access import require_admin
from bidding.services.problems import package_of
from bidding.views import charts
from bidding.views.base import Request, page, render_live
from optimizer import InputError, SeniorityAward

RUNS_SHOWN = 5
STEPS = {"open": periods.open_period, "close": periods.close_period, "publish": periods.publish_period}


@page("GET")
def dashboard(request: Request, period: Period) -> HttpResponse:
    runs = oversight.runs_of(request.user, period)
    optimisations = list(runs.exclude(kind=Run.Kind.REBUILD)[:RUNS_SHOWN])
    rebuilds = list(runs.filter(kind=Run.Kind.REBUILD)[:RUNS_SHOWN])
    submitted = oversight.count_submitted(request.user, period)

    def context() -> dict[str, Any]:
        package = package_of(period)
        return {
            "period": period,
            "package": package,
            "states": Period.State.choices,
            "submitted": submitted,
            "optimisations": optimisations,
            "rebuilds": rebuilds,
            "events": oversight.events_of(request.user, period),
            **(_figures(oversight.whole_roster(request.user, period)) if period.roster else {}),
        }

    progress = [(run.pk, run.state, run.stage, round(run.fraction, 2)) for run in (*optimisations, *rebuilds)]
    return render_live(
        request,
        "schedule/dashboard.html",
        (period.state, period.closes_at, period.roster_id, submitted, progress),
        context,
    )


def _figures(whole: oversight.WholeRoster) -> dict[str, Any]:
    terms, coverage_line = whole.problem.award, whole.awards.coverage_line
    limit = terms.max_open_per_day if isinstance(terms, SeniorityAward) else None
    return {
        "summary": whole.summary,
        "reserves": len(whole.awards.awards) - whole.summary.lines,
        "coverage_rank": None if coverage_line is None else coverage_line + 1,
        "limit": limit,
        "stack": charts.stack(whole.summary.open_by_day, limit),
        "open_trips": [
            (whole.problem.timetable.by_key[key], seats) for key, seats in whole.summary.open_by_trip.items()
        ],
    }


@page("GET", "POST")
def step(request: Request, period: Period, name: str) -> HttpResponse:
    """No step can be undone, so each is confirmed on a page of its own."""
    if request.method == "POST":
        STEPS[name](request.user, period)
        return redirect("dashboard", period.pk)
    require_admin(request.user)
    over_limit = 0
    if period.roster and isinstance(package_of(period).award, SeniorityAward):
        over_limit = oversight.whole_roster(request.user, period).summary.stack_excess
    return render(request, "schedule/step.html", {"period": period, "step": name, "over_limit": over_limit})


@page("GET", "POST")
def deadline(request: Request, period: Period) -> HttpResponse:
    require_admin(request.user)
    form = DeadlineForm(period, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            periods.set_deadline(request.user, period, form.cleaned_data["closes_at"])
        except InputError as error:
            form.add_error("closes_at", str(error))
        else:
            return redirect("dashboard", period.pk)
    context = {"period": period, "form": form}
    return render(request, "schedule/deadline.html", context, status=422 if form.is_bound else 200)


@page("POST")
def optimise(request: Request, period: Period) -> HttpResponse:
    periods.request_optimisation(request.user, period)
    return redirect("dashboard", period.pk)
