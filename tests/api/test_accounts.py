import re
from base64 import b64encode

import pytest
from django.test import Client

from bidding.models import User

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
    identity = {"username": "001", "name": "Crew 001", "email": "pilot@crew.example", "role": "crew"}
    assert account == identity | {"wants_mail": False, "has_calendar": False}


def test_a_right_password_is_hashed_once_and_remembered_no_longer_than_it_holds(api, pilot, monkeypatch):
    api(None, "get /account/", authorization=basic("001", OLD))
    with monkeypatch.context() as patch:
        patch.setattr(User, "check_password", lambda *_: pytest.fail("hashed again"))
        api(None, "get /account/", authorization=basic("001", OLD))
    api(None, "get /account/", authorization=basic("001", "wrong"), expect=401)
    api(None, "get /account/", authorization=basic("002", OLD), expect=401)

    User.objects.update(is_active=False)
    api(None, "get /account/", authorization=basic("001", OLD), expect=401)
    pilot.set_password(NEW)
    pilot.save()
    api(None, "get /account/", authorization=basic("001", OLD), expect=401)
    api(None, "get /account/", authorization=basic("001", NEW))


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


def test_mail_is_off_until_chosen(api, crew):
    assert not api(crew[0], "get /account/")["wants_mail"]
    api(crew[0], "patch /account/", {"wants_mail": True}, expect=409)
    User.objects.update(email="crew@airline.example")
    for wanted in (True, True, False):
        api(crew[0], "patch /account/", {"wants_mail": wanted})
        assert api(crew[0], "get /account/")["wants_mail"] == wanted


def test_a_calendar_link_works_signed_out_until_replaced_or_revoked(api, period, crew, client):
    old, new = (api(crew[1], "post /account/calendar/")["link"] for _ in range(2))
    assert api(crew[1], "get /account/")["has_calendar"] is True
    assert client.get(old).status_code == 404
    assert "Trip T2" in client.get(new).text

    for _ in range(2):
        api(crew[1], "delete /account/calendar/")
    assert client.get(new).status_code == 404
    assert api(crew[1], "get /account/")["has_calendar"] is False


def test_a_standing_bid_says_where_it_counts(api, period, crew):
    route, bid = "/account/standing-bid/", [{"type": "max_days_on", "days": 3, "importance": "low"}]
    empty = api(crew[0], f"get {route}")
    saved = api(crew[0], f"put {route}", {"preferences": bid, "seen": empty["fingerprint"]})
    assert saved == api(crew[0], f"put {route}", {"preferences": bid}) == api(crew[0], f"get {route}")
    assert saved["preferences"] == bid
    assert saved["periods"] == [{"period_id": period.pk, "outranked_by": "imported", "left_out": []}]

    api(crew[0], f"delete {route}?seen={empty['fingerprint']}", expect=409)
    for _ in range(2):
        api(crew[0], f"delete {route}")
        assert api(crew[0], f"get {route}") == empty
