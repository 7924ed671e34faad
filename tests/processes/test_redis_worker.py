"""gunicorn, Redis, a prefork worker and beat, each a process of its own, as in production."""

import json
import socket
import sys
from base64 import b64encode
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from redis import Redis

from bidding.formats.case_writer import write_case
from optimizer import write_bid
from tests.installation import PATIENCE, Installation, scratch_database
from tests.portal import small_problem, wanting

PASSWORD = "for this test only"
ACCOUNTS = f"""
from django.contrib.auth.hashers import make_password
from bidding.models import User
User.objects.create(username="boss", role="admin")
User.objects.update(password=make_password({PASSWORD!r}))
"""
CELERY = (sys.executable, "-m", "celery", "--app", "lineholder")


@pytest.fixture
def database():
    with scratch_database() as settings:
        yield settings


@pytest.fixture
def installation(database, redis_url, tmp_path):
    installation = Installation(tmp_path, REDIS_URL=redis_url, LINEHOLDER_OPTIMISE_EVERY="0.1", **database)
    write_case(small_problem(), tmp_path / "case")
    installation.output_of("import_period", tmp_path / "case")
    installation.output_of("shell", "--command", ACCOUNTS)
    return installation


@pytest.fixture
def call(installation, processes):
    """Calls the API of the one period, as the user named."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        period = f"http://127.0.0.1:{listener.getsockname()[1]}/api/v1/periods/1/"
        gunicorn = (sys.executable, "-m", "gunicorn", "lineholder.wsgi", f"--bind=fd://{listener.fileno()}")
        processes.start("web", *gunicorn, env=installation.environment, pass_fds=[listener.fileno()])

    def call(username, route, body=None):
        credentials = b64encode(f"{username}:{PASSWORD}".encode()).decode()
        headers = {"Authorization": f"Basic {credentials}", "Content-Type": "application/json"}
        request = Request(period + route, None if body is None else json.dumps(body).encode(), headers)
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE) as response:
            return json.load(response)

    return call


def test_a_bid_goes_through_redis_and_a_worker_to_a_line_and_a_tentative_roster(
    installation, processes, redis_url, call
):
    def trips_of(employee):
        return [trip["number"] for trip in call(employee, "line/")["line"]["trips"]]

    def newest_run_is_done(kind):
        run = call("boss", "runs/")["results"][0]
        assert not run["error"]
        return (run["kind"], run["state"]) == (kind, "done")

    call("boss", "open/", {})
    with Redis.from_url(redis_url) as broker:
        assert broker.llen("rebuild") == 1
    worker = ("worker", "--pool=prefork", "--concurrency=1", "--queues=rebuild,optimise")
    processes.start("worker", *CELERY, *worker, env=installation.environment)
    processes.wait_until(lambda: newest_run_is_done("rebuild"))
    assert trips_of("003") == ["T3"]

    # Beat is not running yet, so only the message sent with this bid can wake the worker.
    assert call("002", "submissions/", {"preferences": write_bid(wanting("T3"))})["receipt"]
    processes.wait_until(lambda: newest_run_is_done("rebuild"))
    assert [trips_of(employee) for employee in ("001", "002", "003")] == [["T1"], ["T3"], ["T6"]]
    assert call("boss", "")["roster"]["kind"] == "rebuilt"

    processes.start("beat", *CELERY, "beat", env=installation.environment)
    processes.wait_until(lambda: newest_run_is_done("optimise"))
    roster = call("002", "line/")["roster"]
    assert (roster["kind"], roster["number"], trips_of("002")) == ("tentative", 1, ["T3"])
