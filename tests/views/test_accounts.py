import html
import re
from unittest import mock

from django.db import OperationalError
from django.urls import reverse

from bidding.models import Period

NEW = {"new_password1": "gliding over 9 lakes", "new_password2": "gliding over 9 lakes"}


def choose_password(client, link):
    return client.post(client.get(link).url, NEW, follow=True)


def signs_in(client, username):
    page = client.post(reverse("login"), {"username": username, "password": NEW["new_password1"]}, follow=True)
    return page.context["user"].is_authenticated


def test_imported_crew_get_their_first_password_by_mail(crew, client, mailoutbox):
    crew[0].email = "First@crew.example"
    crew[0].save()
    assert not signs_in(client, "001")

    client.post(reverse("password_reset"), {"email": "first@crew.example"})
    link = re.search(r"http://\S+", mailoutbox[0].body)[0]
    assert "Your password is set" in choose_password(client, link).text
    assert "used or has expired" in client.get(link).text
    assert signs_in(client, "001")


def test_an_unknown_address_gets_the_same_answer_and_no_mail(db, client, mailoutbox):
    assert "Check your mail" in client.post(reverse("password_reset"), {"email": "x@crew.example"}, follow=True).text
    assert mailoutbox == []


def test_an_admin_makes_a_link_for_crew_with_no_address(period, admin, signed_in, client):
    page = signed_in(admin).post(reverse("invite", args=[period.pk]), {"employee": "002"})
    choose_password(client, html.unescape(re.search(r'id="link">([^<]+)', page.text)[1]))
    assert signs_in(client, "002")


def test_changing_a_password_needs_the_old_one_and_ends_other_sessions(scheduler, signed_in, client):
    scheduler.set_password("the old one")
    scheduler.save()
    here, elsewhere = signed_in(scheduler), signed_in(scheduler)
    url = reverse("password_change")

    assert "entered incorrectly" in here.post(url, {"old_password": "a guess", **NEW}).text
    assert "Your password is changed" in here.post(url, {"old_password": "the old one", **NEW}, follow=True).text
    assert elsewhere.get(reverse("home")).url.startswith(reverse("login"))
    assert signs_in(client, "planner")


def test_healthz_says_whether_bids_can_be_taken(db, client):
    assert client.get("/healthz").status_code == 200
    with mock.patch.object(Period.objects, "exists", side_effect=OperationalError):
        assert client.get("/healthz").status_code == 503
