from datetime import timedelta
from smtplib import SMTPRecipientsRefused

import pytest
from django.core.mail import EmailMessage
from django.db.models import F

from bidding.models import Bidder, Period
from bidding.services import accounts, bids, mail, runs
from bidding.services.errors import ConflictError
from tests.portal import on_reserve, wanting, work


def subscribe(user):
    mail.set_mail(accounts.invite(user.username, email=f"{user.username}@crew.example"), True)


@pytest.fixture
def bid(period, crew):
    """Crew 003, who holds T3, gets mail. `bid(rank, trip…)` submits a bid and rebuilds."""
    subscribe(crew[2])

    def submit(rank, *numbers):
        bids.submit_bid(crew[rank], period, wanting(*numbers))
        work(period)

    return submit


@pytest.fixture
def before_sending(monkeypatch):
    """Do something once, as the next message is about to go."""

    def arrange(action):
        send = EmailMessage.send

        def interrupted(message):
            monkeypatch.setattr(EmailMessage, "send", send)
            action()
            return send(message)

        monkeypatch.setattr(EmailMessage, "send", interrupted)

    return arrange


def minutes_pass(minutes):
    Bidder.objects.update(next_mail_at=F("next_mail_at") - timedelta(minutes=minutes))
    mail.send_due()


def test_only_those_who_chose_mail_are_told_what_changed_and_why(bid, crew, mailoutbox, settings, period):
    settings.PUBLIC_URL = "https://bid.example"
    accounts.invite("002", email="002@crew.example")
    bid(1, "T3")
    assert mailoutbox == []

    minutes_pass(0)
    minutes_pass(120)

    [message] = mailoutbox
    assert (message.to, message.subject) == (["003@crew.example"], "Your line for March has changed")
    assert "- You gained T6 (16 Mar to 17 Mar).\n- You lost T3 (7 Mar to 8 Mar).\n" in message.body
    assert "- A more senior crew member's bid\n" in message.body
    assert f"https://bid.example/periods/{period.pk}/bid/" in message.body
    assert "002" not in message.body


def test_changes_within_the_interval_wait_and_go_as_one(bid, mailoutbox):
    bid(1, "T3")
    minutes_pass(0)
    bid(2, "T5", "T2")
    bid(0, "T5")
    minutes_pass(59)
    assert len(mailoutbox) == 1

    minutes_pass(2)
    _, message = mailoutbox
    assert "- You gained T2 (4 Mar to 5 Mar).\n- You lost T6 (16 Mar to 17 Mar).\n" in message.body
    assert "- Your bid\n- A more senior crew member's bid\n" in message.body


def test_a_line_back_where_it_was_sends_nothing_and_holds_nothing_up(bid, mailoutbox):
    bid(1, "T3")
    bid(1, "T2")
    minutes_pass(0)
    assert mailoutbox == []
    bid(1, "T3")
    minutes_pass(0)
    assert len(mailoutbox) == 1


def test_days_on_call_are_mailed(bid, crew, period, mailoutbox):
    bids.submit_bid(crew[2], period, on_reserve(1, 2))
    work(period)
    minutes_pass(0)
    assert "You are now on reserve." in mailoutbox[0].body
    assert "You are now on call on " in mailoutbox[0].body


def test_a_second_beat_sends_nothing_twice(bid, crew, mailoutbox, before_sending):
    subscribe(crew[1])
    bid(1, "T3")
    # The second beat finds the first message claimed, and takes the other, which the first beat has already listed.
    before_sending(mail.send_due)
    minutes_pass(0)
    assert sorted(message.to[0] for message in mailoutbox) == ["002@crew.example", "003@crew.example"]


def test_a_change_during_a_send_goes_in_the_next_message(bid, mailoutbox, before_sending):
    bid(1, "T3")
    before_sending(lambda: bid(1, "T2"))
    minutes_pass(0)
    minutes_pass(61)
    assert ["You gained T3" in message.body for message in mailoutbox] == [False, True]


@pytest.mark.parametrize(("error", "sent_meanwhile"), [(TimeoutError(), 0), (SMTPRecipientsRefused({}), 1)])
def test_a_failure_loses_nothing(bid, crew, mailoutbox, before_sending, error, sent_meanwhile):
    def fail():
        raise error

    subscribe(crew[1])
    bid(1, "T3")
    before_sending(fail)
    minutes_pass(0)
    assert len(mailoutbox) == sent_meanwhile

    minutes_pass(6)
    assert sorted(message.to[0] for message in mailoutbox) == ["002@crew.example", "003@crew.example"]


def test_mail_shares_no_queue_with_a_run(settings):
    assert settings.CELERY_BEAT_SCHEDULE["mail"]["options"]["queue"] not in runs.QUEUES.values()


def test_what_changed_before_opting_out_or_in_is_not_sent(bid, crew, mailoutbox):
    bid(1, "T3")
    mail.set_mail(crew[2], False)
    bid(2, "T5")
    subscribe(crew[2])
    minutes_pass(0)
    assert mailoutbox == []


def test_a_name_cannot_add_a_header(bid, mailoutbox):
    Period.objects.update(name="March <b>&\r\nBcc: thief@elsewhere.example")
    bid(1, "T3")
    minutes_pass(0)
    [message] = mailoutbox
    assert (message.recipients(), message.message()["Bcc"]) == (["003@crew.example"], None)
    assert "March <b>&" in message.body


def test_mail_needs_an_address(crew):
    with pytest.raises(ConflictError, match="no email address"):
        mail.set_mail(crew[0], True)
