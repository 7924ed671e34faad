from django.contrib.auth import views as auth
from django.urls import include, path

from bidding.forms.accounts import PasswordResetForm
from bidding.views import accounts, bid, dashboard, home, preferences, roster, trips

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
    path("roster/", roster.roster, name="roster"),
    path("lines.csv", roster.download, name="download"),
    path("crew/<path:employee>/", roster.person, name="person"),
    path("invite/", roster.invite, name="invite"),
    path("trips/", trips.trips, name="trips"),
    path("bid/", bid.bid, name="bid"),
    path("bid/submit/", bid.submit, name="submit"),
    path("bid/discard/", bid.discard, name="discard"),
    path("bid/add/<slug:type_name>/", preferences.add, name="add_preference"),
    path("bid/<int:number>/", preferences.edit, name="edit_preference"),
    path("bid/<int:number>/remove/", preferences.remove, name="remove_preference"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("healthz", home.healthz, name="healthz"),
    path("periods/<int:period_id>/", include(period_patterns)),
    *_accounts,
]
