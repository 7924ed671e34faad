from django.contrib.auth import views as auth
from django.urls import include, path

from bidding.forms.accounts import PasswordResetForm
from bidding.views import (
    accounts,
    alternatives,
    bid,
    dashboard,
    history,
    home,
    preferences,
    roster,
    settings,
    standing,
    trips,
)

_accounts = [
    path("sign-in/", accounts.SignInView.as_view(), name="login"),
    path("sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("password/", auth.PasswordChangeView.as_view(), name="password_change"),
    path("password/changed/", auth.PasswordChangeDoneView.as_view(), name="password_change_done"),
    path("password/reset/", auth.PasswordResetView.as_view(form_class=PasswordResetForm), name="password_reset"),
    path("password/reset/sent/", auth.PasswordResetDoneView.as_view(), name="password_reset_done"),
    path("password/set/<uidb64>/<token>/", auth.PasswordResetConfirmView.as_view(), name="password_reset_confirm"),
    path("password/set/", auth.PasswordResetCompleteView.as_view(), name="password_reset_complete"),
]

period_patterns = [
    path("", dashboard.dashboard, name="dashboard"),
    *(path(f"{name}/", dashboard.step, {"name": name}, name=name) for name in dashboard.STEPS),
    path("optimise/", dashboard.optimise, name="optimise"),
    path("deadline/", dashboard.deadline, name="deadline"),
    path("roster/", roster.roster, name="roster"),
    path("lines.csv", roster.download, name="download"),
    path("crew/<path:employee>/", roster.person, name="person"),
    path("invite/", roster.invite, name="invite"),
    path("trips/", trips.trips, name="trips"),
    path("bid/", bid.bid, name="bid"),
    path("bid/days/", bid.days, name="days"),
    path("bid/arrange/", bid.arrange, name="arrange"),
    path("bid/lines/", alternatives.compare, name="compare"),
    path("bid/navblue/", history.navblue, name="navblue"),
    path("bid/copy/", history.copy, name="copy"),
    path("bid/submit/", bid.submit, name="submit"),
    path("bid/discard/", bid.discard, name="discard"),
    path("bid/add/<slug:type_name>/", preferences.add, name="add_preference"),
    path("bid/<int:number>/", preferences.edit, name="edit_preference"),
    path("bid/<int:number>/why-not/", alternatives.why_not, name="why_not"),
    path("history/", history.history, name="history"),
    path("standing/", standing.overview, name="standing"),
    path("standing/add/<slug:type_name>/", standing.add, name="add_standing"),
    path("standing/<int:number>/", standing.edit, name="edit_standing"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("healthz", home.healthz, name="healthz"),
    path("settings/", settings.settings, name="settings"),
    path("calendar/<slug:token>.ics", settings.feed, name="feed"),
    path("periods/<int:period_id>/", include(period_patterns)),
    *_accounts,
]
