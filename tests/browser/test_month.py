"""A whole month through the real embedded server, with its own workers and beat.

LINEHOLDER_TEST_CASE names a case to use in place of a generated one, and LINEHOLDER_TEST_REFEREE a script that
must also pass the exported award.
"""

import os
import subprocess
import sys
from datetime import date
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import optimizer
from bidding.demo import generate_problem
from bidding.formats.case import read_case
from bidding.formats.case_writer import write_case
from tests.installation import Installation, scratch_database
from tests.portal import read_roster

PASSWORD = "gliding over 9 lakes"
PHONE = {"viewport": {"width": 360, "height": 740}}


@pytest.fixture
def installation(tmp_path, browser):
    with scratch_database() as database:
        yield Installation(tmp_path, LINEHOLDER_OPTIMISE_EVERY="1", **database)


def sign_in(page, server, link, username):
    page.goto(server.url + urlsplit(link).path)
    page.locator("[name=new_password1]").fill(PASSWORD)
    page.locator("[name=new_password2]").fill(PASSWORD)
    page.get_by_role("button", name="Set password").click()
    page.get_by_role("link", name="Sign in").click()
    page.get_by_label("Employee number or username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    return page


def first_admin(installation, server, page):
    link = installation.output_of("invite", "chief", "--role", "admin").split()[-1]
    return sign_in(page, server, link, "chief")


def invited_by(admin, server, page, employee):
    overview = admin.url
    admin.goto(f"{overview}crew/{employee}/")
    admin.get_by_role("button", name="Make a password link").click()
    link = admin.locator("#link").inner_text()
    admin.goto(overview)
    return sign_in(page, server, link, employee)


def take_step(admin, name, state):
    admin.get_by_role("link", name=name).click()
    admin.get_by_role("button", name="Yes,").click()
    expect(admin.locator("#state")).to_have_text(state)


def download(admin):
    with admin.expect_download() as started:
        admin.locator("#download").click()
    return read_roster(started.value.path().read_text())


def bid_for(trip):
    where = {"trip": [trip.number], "report_date": [trip.report.date().isoformat()]}
    return optimizer.read_bid([{"type": "prefer_trips", "where": where, "importance": "high", "points": 1000}])


def contested_trip(problem, roster, senior):
    """A trip that a junior holds and that the senior can fly, with that junior."""
    for award in roster.awards[problem.rank_of[senior.employee] + 1 :]:
        for trip in (problem.timetable.by_key[key] for key in award.trips or ()):
            best = optimizer.preview(problem, roster, senior.employee, senior.bid + bid_for(trip)).best
            if trip.seats == 1 and best and trip in best.trips:
                return trip, award.employee
    pytest.fail("No junior holds a trip that the senior could fly.")


def on_calendar(page, trip):
    return page.locator(f'.calendar [data-trip="{trip.key}"]')


def test_a_whole_month(installation, new_page, tmp_path):
    case = Path(os.environ.get("LINEHOLDER_TEST_CASE") or tmp_path / "case")
    if not os.environ.get("LINEHOLDER_TEST_CASE"):
        write_case(generate_problem(first_day=date(2027, 3, 1), scale=0.25), case)
    problem, senior_rank = read_case(case), 3
    installation.output_of("import_period", case)

    with installation.serving() as server:
        admin = first_admin(installation, server, new_page())
        take_step(admin, "Open for bids", "Open for bids")
        expect(admin.locator("#roster-name")).to_have_text("Tentative roster 1")
        before = download(admin)
        trip, holder = contested_trip(problem, before, problem.crew[senior_rank])

        junior = invited_by(admin, server, new_page(**PHONE), holder)
        expect(on_calendar(junior, trip).first).to_be_visible()
        junior.evaluate("window.neverReloaded = true")

        senior = invited_by(admin, server, new_page(), problem.crew[senior_rank].employee)
        senior.locator("#add-prefer_trips").click()
        senior.locator("summary", has_text="Trip number").first.click()
        senior.locator("[name=where-trip]").fill(trip.number)
        senior.locator("summary", has_text="Report date").first.click()
        senior.locator(f'[name=where-report_date][value="{trip.report.date()}"]').check()
        senior.get_by_role("radio", name="High").check()
        senior.locator("details:has([name=points]) > summary").click()
        senior.locator("[name=points]").fill("1000")
        senior.get_by_role("button", name="Add to draft").click()
        expect(senior.locator("#line-heading")).to_have_text("Preview of your draft")
        expect(on_calendar(senior, trip).first).to_be_visible()
        assert download(admin) == before
        senior.get_by_role("button", name="Submit bid").click()
        receipt, despite_warnings = senior.get_by_text("Its receipt is"), senior.get_by_text("Submit it anyway")
        expect(receipt.or_(despite_warnings)).to_be_visible()
        if despite_warnings.is_visible():
            despite_warnings.click()
        expect(receipt).to_be_visible()

        expect(on_calendar(junior, trip)).to_have_count(0)
        expect(junior.locator(".changes li", has_text="A more senior crew member's bid")).to_contain_text(trip.number)
        assert junior.evaluate("window.neverReloaded")
        rebuilt = installation.output_of("shell", "--no-imports", "-c", FIRST_ROSTER_WITH_THE_BID)
        assert read_roster(rebuilt).awards[:senior_rank] == before.awards[:senior_rank]

        expect(admin.locator("#roster-name")).to_have_text("Tentative roster 2")
        tentative = download(admin)
        assert trip.key in tentative.awards[senior_rank].trips
        scores = [[award.score for award in roster.awards[:senior_rank]] for roster in (before, tentative)]
        assert scores[0] == scores[1]

        take_step(admin, "Close bidding", "Awarded")
        take_step(admin, "Publish award", "Published")
        expect(junior.locator("#line-heading")).to_have_text("Your award")

    expect(junior.get_by_text("The portal cannot be reached")).to_be_visible()
    assert "Traceback" not in server.log.read_text()
    out = tmp_path / "export"
    installation.output_of("export_period", problem.timetable.period.name, "--out", out)
    award = read_roster((out / "lines.csv").read_text())
    assert award == tentative
    assert optimizer.check(read_case(out), award) == []
    if referee := os.environ.get("LINEHOLDER_TEST_REFEREE"):
        command = [sys.executable, referee, out, out / "lines.csv", "--seniority", "all"]
        verdict = subprocess.run(command, capture_output=True, text=True, check=False)
        assert verdict.returncode == 0, verdict.stdout + verdict.stderr


#: The next optimisation may replace the rebuilt roster at any moment, so it is read from the record.
FIRST_ROSTER_WITH_THE_BID = """
from bidding.formats.award_files import lines_csv
from bidding.models import Roster
from bidding.services.problems import awards_of
print(lines_csv(awards_of(Roster.objects.filter(bid_version=1).earliest("pk"))))
"""
