from datetime import date

from django.contrib.auth import authenticate
from django.urls import reverse

from bidding.models import Period, User
from bidding.services import demo, importing
from tests.portal import small_problem


def test_the_demo_is_seeded_once_open_for_a_month_to_come(db):
    demo.seed_demo(scale=0.1)
    demo.seed_demo(scale=0.1)

    period = Period.objects.get()
    assert period.takes_bids
    assert period.closes_at
    assert period.roster
    assert 0 <= (period.first_day - date.today()).days <= 32
    assert [account.role for _, account in demo.demo_sign_ins()] == ["crew", "crew", "crew", "scheduler", "admin"]


def test_demo_accounts_and_their_sessions_work_only_in_demo_mode(db, settings, client):
    demo.seed_demo(scale=0.1)
    usernames = [account.username for _, account in demo.demo_sign_ins()]

    settings.DEMO = True
    assert "demo-admin" in client.get(reverse("login")).text
    assert all(client.login(username=name, password=demo.PASSWORD) for name in usernames)

    settings.DEMO = False
    assert not any(authenticate(username=name, password=demo.PASSWORD) for name in usernames)
    page = client.get(reverse("home"), follow=True)
    assert page.resolver_match.url_name == "login"
    assert "demo-admin" not in page.text


def test_an_account_that_exists_already_never_gets_the_public_password(db):
    employee = next(demo._candidates(0.1)).crew[0].employee
    importing.import_period(small_problem(employees=[employee]))
    demo.seed_demo(scale=0.1)

    account = User.objects.get(username=employee)
    assert not account.is_demo
    assert not account.has_usable_password()
    assert len(demo.demo_sign_ins()) == 5
