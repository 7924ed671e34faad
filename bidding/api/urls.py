from django.urls import URLPattern, URLResolver, include, path, re_path
from django.views.generic import RedirectView, TemplateView
from drf_spectacular.views import SpectacularJSONAPIView

from bidding.api.errors import no_such_route
from bidding.api.views import accounts, advice, bids, drafts, periods, scheduling, standing

app_name = "api"

_period = [
    path("", periods.PeriodDetail.as_view()),
    path("trips/", periods.Trips.as_view()),
    path("trips/search/", advice.TripSearch.as_view()),
    path("days/", advice.Days.as_view()),
    path("bid/", bids.OwnBid.as_view()),
    path("draft/", drafts.Draft.as_view()),
    path("draft/days-off/", drafts.DaysOff.as_view()),
    path("draft/trips/", drafts.Trips.as_view()),
    path("draft/line/", drafts.Line.as_view()),
    path("draft/copy/", drafts.Copy.as_view()),
    path("draft/navblue/", drafts.AdoptNavblue.as_view()),
    path("navblue/", drafts.TranslateNavblue.as_view()),
    path("preview/", advice.Preview.as_view()),
    path("why-not/", advice.WhyNot.as_view()),
    path("submissions/", bids.Submissions.as_view()),
    path("history/", bids.History.as_view()),
    path("line/", bids.OwnLine.as_view()),
    path("line/changes/", bids.LineChanges.as_view()),
    path("roster/", scheduling.Roster.as_view()),
    path("roster/<path:employee>/", scheduling.CrewLine.as_view()),
    path("open-time/", scheduling.OpenTime.as_view()),
    path("lines.csv", scheduling.Export.as_view()),
    path("runs/", scheduling.Runs.as_view()),
    path("runs/<int:run_id>/", scheduling.RunDetail.as_view()),
    path("events/", scheduling.Events.as_view()),
    path("open/", periods.Open.as_view()),
    path("deadline/", periods.Deadline.as_view()),
    path("close/", periods.Close.as_view()),
    path("publish/", periods.Publish.as_view()),
    path("invitations/", accounts.Invitations.as_view()),
]

_version_1: list[URLPattern | URLResolver] = [
    path("schema/", SpectacularJSONAPIView.as_view(), name="schema"),
    path("docs/", TemplateView.as_view(template_name="api/docs.html"), name="docs"),
    path("account/", accounts.Account.as_view()),
    path("account/standing-bid/", standing.StandingBid.as_view()),
    path("account/calendar/", accounts.Calendar.as_view()),
    path("account/password/", accounts.Password.as_view()),
    path("account/password-reset/", accounts.PasswordReset.as_view()),
    path("periods/", periods.Periods.as_view()),
    path("periods/<int:period_id>/", include(_period)),
]

urlpatterns = [
    path("v1/", include(_version_1)),
    re_path(r"^(?:v1/)?$", RedirectView.as_view(pattern_name="api:docs")),
    re_path(r"", no_such_route),
]
