from dataclasses import replace
from datetime import date

import pytest

import optimizer
from bidding.demo import generate_problem
from bidding.formats.case_writer import case_texts
from bidding.models import Package, Period, User
from bidding.services import importing, periods
from bidding.services.problems import current_problem
from tests.portal import held, publish, small_problem


@pytest.mark.parametrize("month", [3, 11])
def test_what_is_stored_comes_back_the_same_across_a_clock_change(db, month):
    problem = generate_problem(first_day=date(2027, month, 1), scale=0.2)
    stored = current_problem(importing.import_period(problem))

    assert case_texts(stored) == case_texts(problem)
    assert [trip.days for trip in stored.timetable.trips] == [trip.days for trip in problem.timetable.trips]


def test_a_satisfaction_period_goes_through_the_same_month(draft_period, admin):
    terms = optimizer.SatisfactionAward(open_seat_penalty=1, language_penalty=1)
    period = importing.import_period(replace(small_problem("Cabin"), award=terms))
    assert current_problem(period).award == terms
    assert held(publish(admin, periods.open_period(admin, period))) == ["T1", "T2", "T3", "T4"]


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (small_problem("March", ["005"]), "'March' already exists"),
        (small_problem("April", ["005", "boss"]), "username of a staff account"),
        (small_problem("April", ["005", "9" * 151]), "cannot be a username"),
        (small_problem("A" * 201, ["005"]), "1 to 200 characters"),
    ],
)
def test_a_refused_import_leaves_nothing(draft_period, admin, problem, cause):
    with pytest.raises(optimizer.InputError, match=cause):
        importing.import_period(problem)
    assert (Period.objects.count(), Package.objects.count(), User.objects.count()) == (1, 1, 5)


def test_an_import_keeps_passwords_and_only_fills_in_missing_addresses(crew):
    crew[0].email = "kept@crew.example"
    crew[0].set_password("already chosen")
    crew[0].save()
    problem = small_problem("April")
    addressed = tuple(replace(member, email=f"{member.employee}@crew.example") for member in problem.crew)
    importing.import_period(replace(problem, crew=addressed))

    first, second = User.objects.order_by("username")[:2]
    assert (first.email, second.email) == ("kept@crew.example", "002@crew.example")
    assert first.check_password("already chosen")
    assert not second.has_usable_password()
