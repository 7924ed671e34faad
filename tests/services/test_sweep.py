from datetime import timedelta

import pytest
from django.db.models import F
from kombu.exceptions import OperationalError

from bidding.models import Period, Run
from bidding.services import bids, periods, runs, sweep
from lineholder import celery_app
from tests.installation import wait_until
from tests.portal import held, wanting, work


@pytest.fixture
def rings(monkeypatch):
    sent = []
    monkeypatch.setattr(celery_app, "send_task", lambda name, args, queue, **_: sent.append((*args, queue)))
    return sent


def an_hour_passes():
    hour = timedelta(hours=1)
    Run.objects.update(heartbeat=F("heartbeat") - hour, finished_at=F("finished_at") - hour)


def queued():
    return list(Run.objects.filter(state=Run.State.QUEUED).values_list("kind", flat=True))


def test_beat_optimises_only_after_a_change_and_a_pause(period, crew):
    sweep.sweep()
    sweep.sweep()
    assert queued() == [Run.Kind.OPTIMISE]
    work(period)

    an_hour_passes()
    sweep.sweep()
    assert queued() == []

    bids.submit_bid(crew[0], period, wanting("T5"))
    work(period)
    sweep.sweep()
    assert str(work(period).roster) == "Tentative roster 2"

    bids.submit_bid(crew[0], period, wanting("T1"))
    work(period)
    sweep.sweep()
    assert queued() == []


def test_the_broker_is_rung_on_commit_with_a_queue_for_each_kind(
    period, crew, admin, rings, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True):
        bids.submit_bid(crew[0], period, wanting("T5"))
        periods.request_optimisation(admin, period)
        assert rings == []
    assert [queue for _, queue in rings] == ["rebuild", "optimise"]


def test_a_bid_is_taken_with_the_broker_down_and_rung_for_later(
    period, crew, rings, monkeypatch, django_capture_on_commit_callbacks
):
    def refuse(*args, **kwargs):
        raise OperationalError("Connection refused")

    with monkeypatch.context() as outage:
        outage.setattr(celery_app, "send_task", refuse)
        with django_capture_on_commit_callbacks(execute=True):
            assert bids.submit_bid(crew[0], period, wanting("T5")).receipt
    run = period.runs.first()

    an_hour_passes()
    sweep.sweep()
    assert rings == [(run.pk, "rebuild")]


def test_one_rebuild_runs_at_a_time_in_a_period(period, crew):
    bids.submit_bid(crew[0], period, wanting("T5"))
    assert runs.claim(period.runs.first().pk)
    bids.submit_bid(crew[0], period, wanting("T6"))
    assert runs.claim(period.runs.first().pk) is None


def test_a_dead_workers_run_is_done_again_but_a_live_ones_is_left(period, crew):
    bids.submit_bid(crew[0], period, wanting("T5"))
    run = runs.claim(period.runs.first().pk)
    sweep.sweep()
    assert runs.still_claimed(run).exists()

    an_hour_passes()
    sweep.sweep()
    assert held(work(period))[0] == "T5"


@pytest.mark.django_db(transaction=True)
def test_a_heartbeat_keeps_a_long_run_alive(period, admin, monkeypatch):
    monkeypatch.setattr(runs, "HEARTBEAT_SECONDS", 0.01)
    run = runs.claim(periods.request_optimisation(admin, period).pk)
    an_hour_passes()
    with runs.heartbeat(run):
        wait_until(runs.still_claimed(run).filter(heartbeat__gte=run.heartbeat).exists)
    sweep.sweep()
    assert runs.still_claimed(run).exists()


def test_a_final_run_that_kills_its_workers_fails_and_is_tried_afresh_after_a_pause(period, admin):
    periods.close_period(admin, period)
    run = period.runs.first()
    for _ in range(sweep.MAX_ATTEMPTS):
        assert runs.claim(run.pk)
        an_hour_passes()
        sweep.sweep()
    run.refresh_from_db()
    assert (run.state, queued()) == (Run.State.FAILED, [])

    an_hour_passes()
    sweep.sweep()
    assert work(period).state == Period.State.AWARDED
