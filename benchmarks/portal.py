"""A tap on the calendar, answered with the whole bid page and its new preview, over HTTP on loopback."""

import os
import random
import re
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from tempfile import TemporaryDirectory
from urllib.parse import urlencode

import django
import numpy as np

from benchmarks.figures import Figure
from optimizer import Problem

_CREW, _EDITS = 40, 5
#: No worker runs beside it, so no optimisation takes a core.
_SERVER = """
import socket, sys, optimizer, waitress
from django.core.wsgi import get_wsgi_application
optimizer.warm_up()
waitress.serve(get_wsgi_application(), sockets=[socket.socket(fileno=int(sys.argv[1]))])
"""
#: Django compares the header with the cookie, so a client may choose the value.
_CSRF_TOKEN = "benchmark" + "0" * 23


@contextmanager
def scratch_portal() -> Iterator[None]:
    """An empty embedded database for this process and the servers that it starts."""
    with TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "REDIS_URL", "LINEHOLDER_URL"):
            os.environ.pop(name, None)
        os.environ |= {"LINEHOLDER_DATA": folder, "DJANGO_SETTINGS_MODULE": "lineholder.settings"}
        django.setup()
        yield


def measure_previews(problem: Problem) -> Iterator[Figure]:
    period_id, sessions = _open_for_bids(problem)
    chance, seconds = random.Random(0), []
    with _server() as connection:
        for session in sessions:
            page = _fetch(connection, session, f"/periods/{period_id}/bid/")
            for day in chance.sample(problem.timetable.period.dates, _EDITS):
                form = {"seen": re.findall(r'name="seen" value="([^"]*)"', page)[0], "ask": day.isoformat()}
                started = time.perf_counter()
                page = _fetch(connection, session, f"/periods/{period_id}/bid/days/", urlencode(form))
                seconds.append(time.perf_counter() - started)
    for name, percentile in (("median", 50), ("95th percentile", 95), ("worst", 100)):
        yield Figure(f"preview over HTTP, {name}, ms", 1000 * float(np.percentile(seconds, percentile)))


def _open_for_bids(problem: Problem) -> tuple[int, list[str]]:
    """The period's id, and sessions for crew spread over the seniority list."""
    # Models cannot be imported before `scratch_portal` has set Django up.
    from django.core.management import call_command
    from django.test import Client

    from bidding.models import Run, User
    from bidding.services import building, importing, periods

    call_command("migrate", verbosity=0)
    admin, _ = User.objects.get_or_create(username="benchmark", role=User.Role.ADMIN)
    period = periods.open_period(admin, importing.import_period(problem))
    building.perform_run(period.runs.get(kind=Run.Kind.REBUILD).pk)
    sessions = []
    for member in problem.crew[:: max(1, len(problem.crew) // _CREW)]:
        client = Client()
        client.force_login(User.objects.get(username=member.employee))
        sessions.append(client.cookies["sessionid"].value)
    return period.pk, sessions


@contextmanager
def _server() -> Iterator[HTTPConnection]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        command = [sys.executable, "-c", _SERVER, str(listener.fileno())]
        with subprocess.Popen(command, pass_fds=[listener.fileno()]) as process:
            try:
                yield HTTPConnection("127.0.0.1", listener.getsockname()[1], timeout=30)
            finally:
                process.terminate()


def _fetch(connection: HTTPConnection, session: str, path: str, form: str | None = None) -> str:
    headers = {"Cookie": f"sessionid={session}; csrftoken={_CSRF_TOKEN}", "X-CSRFToken": _CSRF_TOKEN}
    if form:
        headers |= {"HX-Request": "true", "Content-Type": "application/x-www-form-urlencoded"}
    connection.request("POST" if form else "GET", path, form, headers)
    response = connection.getresponse()
    if response.status != 200:
        raise RuntimeError(f"{path} answered {response.status}")
    return response.read().decode()
