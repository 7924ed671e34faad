"""import_period, export_period and invite."""

import io
from dataclasses import replace
from datetime import date

import pytest
from django.core.management import CommandError, call_command

from bidding.demo import generate_problem
from bidding.formats.award_files import lines_csv
from bidding.formats.case import read_case
from bidding.formats.case_writer import case_texts, write_case
from bidding.models import Period, User
from bidding.services import bids, periods
from bidding.services.problems import awards_of
from tests.portal import small_problem, wanting, work


def run(*arguments):
    out = io.StringIO()
    call_command(*map(str, arguments), stdout=out, stderr=out)
    return out.getvalue()


def test_a_case_comes_out_as_it_went_in(db, tmp_path):
    problem = generate_problem(first_day=date(2027, 3, 1), scale=0.1)
    write_case(problem, tmp_path / "in")
    run("import_period", tmp_path / "in")

    assert "no roster yet" in run("export_period", problem.timetable.period.name, "--out", tmp_path / "out")
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == case_texts(problem)


def test_an_import_can_set_the_deadline_in_base_time(db, tmp_path):
    write_case(small_problem(), tmp_path)
    year = date.today().year + 1
    for faulty, cause in (("soon", "--closes: "), (f"{year}-01-15", "no time of day"), ("2001-01-15T12:00", "future")):
        with pytest.raises(CommandError, match=cause):
            run("import_period", tmp_path, "--closes", faulty)
    assert not Period.objects.exists()

    run("import_period", tmp_path, "--closes", f"{year}-01-15T12:00")
    assert Period.objects.get().closes_at.isoformat() == f"{year}-01-15T17:00:00+00:00"


def test_an_export_holds_the_bids_that_its_roster_was_built_from(period, crew, tmp_path):
    bids.submit_bid(crew[0], period, wanting("T5"))
    roster = work(period).roster
    bids.submit_bid(crew[0], period, wanting("T6"))

    assert "latest 1 submitted bid" in run("export_period", "March", "--out", tmp_path)
    assert read_case(tmp_path).crew[0].bid == wanting("T5")
    assert (tmp_path / "lines.csv").read_text() == lines_csv(awards_of(roster))


def test_an_export_with_no_roster_refuses_a_folder_with_an_old_one(draft_period, tmp_path):
    (tmp_path / "lines.csv").write_text("old")
    with pytest.raises(CommandError, match="would pass for one"):
        run("export_period", "March", "--out", tmp_path)


def test_exporting_an_unknown_period_names_the_known(draft_period, tmp_path):
    with pytest.raises(CommandError, match=r"no period named 'May'\. The periods are: March"):
        run("export_period", "May", "--out", tmp_path)


def test_a_bad_case_names_its_fault_and_stores_nothing(db, tmp_path):
    write_case(small_problem(), tmp_path)
    trips = tmp_path / "trips.csv"
    trips.write_text(trips.read_text().replace("10:00", "ten", 1))
    with pytest.raises(CommandError, match=r"trips\.csv.*2.*credit"):
        run("import_period", tmp_path)
    assert not Period.objects.exists()


def test_a_period_long_past_can_be_opened_and_bid(admin, tmp_path):
    problem = generate_problem(first_day=date(2000, 1, 1), scale=0.05)
    write_case(replace(problem, crew=problem.crew[:2]), tmp_path)
    run("import_period", tmp_path)
    period = work(periods.open_period(admin, Period.objects.get()))

    bids.submit_bid(period.bidders.first().user, period, wanting("T1"))
    assert work(period).roster.bid_version == 1


def test_invite_makes_the_first_admin(db, client):
    link = run("invite", "chief", "--role", "admin", "--email", "chief@airline.example").split()[-1]
    assert "You will sign in as <code>chief</code>" in client.get(link, follow=True).text
    assert User.objects.get().is_admin


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nobody"], "no account 'nobody'"),
        (["001", "--role", "admin"], "with the role crew"),
        (["chief", "--role", "admin", "--email", "chief"], "not an email address"),
    ],
)
def test_invite_refuses(crew, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run("invite", *arguments)
    assert set(User.objects.values_list("role", flat=True)) == {"crew"}
