"""Run inside the installation that the journeys share: a small open period for each, and people signed in to it."""

import json
from datetime import UTC, datetime

from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from bidding.models import Run, User
from bidding.services import importing, periods
from tests.portal import small_problem, work


def session_of(user):
    client = Client()
    client.force_login(user)
    return client.cookies["sessionid"].value


def seed(count):
    call_command("migrate", verbosity=0)
    admin = User.objects.create(username="chief", role=User.Role.ADMIN)
    months = []
    for number in range(count):
        problem = small_problem(f"March {number}", [f"{number}0{rank}" for rank in range(1, 5)])
        period = importing.import_period(problem, closes_at=datetime(timezone.now().year + 1, 7, 15, 16, tzinfo=UTC))
        work(periods.open_period(admin, period))
        # As if it had just been optimised: the whole month's test covers that, and it would only slow these.
        period.runs.create(kind=Run.Kind.OPTIMISE, state=Run.State.DONE, finished_at=timezone.now())
        crew = [bidder.user for bidder in period.bidders.order_by("employee")]
        User.objects.filter(pk=crew[2].pk).update(email="crew@example.com")
        sessions = {"senior": session_of(crew[0]), "crew": session_of(crew[2]), "admin": session_of(admin)}
        months.append({"period": period.pk, "sessions": sessions})
    print(json.dumps(months))  # noqa: T201
