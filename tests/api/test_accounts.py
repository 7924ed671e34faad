import re
from base64 import b64encode

import pytest
from django.test import Client

OLD, NEW = "the old password", " a new one, with spaces "


def basic(username, password):
    return f"Basic {b64encode(f'{username}:{password}'.encode()).decode()}"


@pytest.fixture
def pilot(crew):
    crew[0].email = "pilot@crew.example"
    crew[0].set_password(OLD)
    crew[0].save()
    return crew[0]


def test_a_script_signs_in_with_its_password(api, pilot):
    account = api(None, "get /account/", authorization=basic("001", OLD))
    assert account == {"username": "001", "name": "Crew 001", "email": "pilot@crew.example", "role": "crew"}


@pytest.mark.parametrize("header", [basic("001", "wrong"), basic("1", OLD), basic("001\0", OLD), "Basic ???"])
def test_wrong_credentials(api, pilot, header):
    api(None, "get /account/", authorization=header, expect=401)


def test_a_demo_account_works_only_in_the_demo(api, pilot, settings):
    pilot.is_demo = True
    pilot.save()
    api(None, "get /account/", authorization=basic("001", OLD), expect=401)
    settings.DEMO = True
    api(None, "get /account/", authorization=basic("001", OLD))


def test_a_browser_needs_its_csrf_token_however_it_signed_in(period, pilot):
    url, client = f"/api/v1/periods/{period.pk}/draft/", Client(enforce_csrf_checks=True)
    password = {"Authorization": basic("001", OLD)}
    assert client.delete(url, headers=password).status_code == 204
    assert client.delete(url, headers=password | {"Origin": "http://elsewhere.example"}).status_code == 403

    client.force_login(pilot)
    assert client.delete(url).status_code == 403
    token = re.search(r'data-csrf-token="(\w+)"', client.get("/api/v1/docs/").text)[1]
    assert client.delete(url, headers={"X-CSRFToken": token}).status_code == 204


def test_changing_a_password_keeps_this_session_and_ends_the_others(api, pilot, signed_in):
    other = signed_in(pilot)
    change = {"old_password": OLD, "new_password": NEW}
    api(pilot, "post /account/password/", change)

    assert api(pilot, "post /account/password/", change, expect=400)["detail"].startswith("old_password: ")
    assert other.get("/api/v1/account/").status_code == 401
    api(None, "get /account/", authorization=basic("001", NEW))


def test_a_weak_password_is_refused(api, pilot):
    refusal = api(pilot, "post /account/password/", {"old_password": OLD, "new_password": "1234"}, expect=400)
    assert refusal["detail"].startswith("new_password: This password is too short")
    api(None, "get /account/", authorization=basic("001", OLD))


def test_a_reset_link_is_mailed_without_saying_who_has_an_account(api, pilot, mailoutbox, client):
    for email in ("nobody@crew.example", pilot.email):
        api(None, "post /account/password-reset/", {"email": email}, expect=204)
    api(None, "post /account/password-reset/", {"email": "not an address"}, expect=400)
    api(None, "get /account/password-reset/", expect=405)
    [mail] = mailoutbox
    assert mail.to == [pilot.email]
    assert client.get(re.search(r"http://\S+", mail.body)[0], follow=True).context["validlink"]


def test_an_admin_makes_a_password_link(api, admin, client):
    for _ in range(2):
        link = api(admin, "post invitations/", {"employee": "002"})["link"]
        assert client.get(link, follow=True).context["form"].user.username == "002"
    api(admin, "post invitations/", {"employee": "boss"}, expect=404)
