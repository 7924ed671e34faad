from datetime import date

import pytest
from django.http import QueryDict

from bidding.demo import generate_problem
from bidding.forms.preferences import PreferenceForm
from optimizer.preferences import PREFERENCE_TYPES, criteria, read_preference
from optimizer.preferences.values import COUNT, list_of
from tests.portal import small_problem

TIMETABLE = small_problem().timetable


def posted(type_name, query, start=None):
    data = QueryDict(f"importance=high&{query}")
    return PreferenceForm(PREFERENCE_TYPES[type_name], TIMETABLE, data, start=start or {})


@pytest.mark.parametrize(
    ("type_name", "query", "meant"),
    [
        ("days_off", "dates=2027-03-02&weekdays=sat", {"dates": ["2027-03-02"], "weekdays": ["sat"]}),
        ("days_off", "weekdays=sun&all_or_nothing=on", {"weekdays": ["sun"], "all_or_nothing": True}),
        ("prefer_trips", "where-layover=+san,Msy%3B+bos+", {"where": {"layover": ["BOS", "MSY", "SAN"]}}),
        ("avoid_trips", "where-report_time_max=0630", {"where": {"report_time": {"max": "06:30"}}}),
        ("avoid_trips", "where-release_time_min=18", {"where": {"release_time": {"min": "18:00"}}}),
        ("prefer_trips", "where-deadheads_max=0", {"where": {"deadheads": {"max": 0}}}),
        ("credit", "min=80&max=85:30", {"min": "80:00", "max": "85:30"}),
        ("max_days_on", "days=4&points=25", {"days": 4, "points": 25}),
    ],
)
def test_what_people_type_becomes_the_preference_that_they_meant(type_name, query, meant):
    form = posted(type_name, query)
    assert form.errors == {}
    assert form.preference == read_preference({"type": type_name, "importance": "high", **meant})


@pytest.mark.parametrize(
    ("type_name", "query", "field", "cause"),
    [
        ("days_off", "", "__all__", "at least one date or weekday"),
        ("days_off", "dates=2031-01-01", "dates", "not one of the available"),
        ("prefer_trips", "where-layover=san+xyz", "where-layover", "No trip in this period has xyz"),
        ("prefer_trips", "where-trip=%00", "where-trip", "Null characters"),
        ("prefer_trips", "where-days_min=3&where-days_max=2", "where-days", "3 is above max 2"),
        ("prefer_trips", "where-report_time_min=2561", "where-report_time", "not a time of day"),
        ("credit", "min=80.5", "min", "like 5:30"),
        ("max_days_on", "", "days", "required"),
        ("max_days_on", "days=0", "days", "at least 1"),
        ("max_days_on", "days=four", "days", "whole number"),
        ("max_days_on", "days=4&points=1001", "points", "1000"),
    ],
)
def test_an_error_is_shown_at_its_field(type_name, query, field, cause):
    errors = posted(type_name, query).errors
    assert list(errors) == [field]
    assert cause in errors[field][0]


def resubmitted(preference, timetable):
    """The form as a browser would post it back untouched."""
    kind, start = type(preference), preference.to_json()
    data = QueryDict(mutable=True)
    for field in PreferenceForm(kind, timetable, start=start):
        value = field.value()
        if isinstance(value, dict):
            data.update({f"{field.html_name}_{end}": str(bound) for end, bound in value.items()})
        elif value is not None:
            data.setlist(field.html_name, value if isinstance(value, list) else [str(value)])
    form = PreferenceForm(kind, timetable, data, start=start)
    assert form.errors == {}
    return form.preference


def test_every_generated_preference_survives_an_edit_that_changes_nothing():
    problem = generate_problem(first_day=date(2027, 3, 1), scale=0.4)
    preferences = [preference for member in problem.crew for preference in member.bid]
    assert {preference.type for preference in preferences} == set(PREFERENCE_TYPES)
    assert [resubmitted(preference, problem.timetable) for preference in preferences] == preferences


@pytest.mark.parametrize(
    "written",
    [
        {"type": "days_off", "dates": ["2026-12-25", "2027-03-02"]},
        {"type": "avoid_trips", "where": {"layover": ["ANC"]}},
    ],
)
def test_editing_keeps_what_a_standing_bid_names_that_this_period_lacks(written):
    preference = read_preference(written | {"importance": "low"})
    assert resubmitted(preference, TIMETABLE) == preference


def test_a_new_criterion_needs_no_change_here(monkeypatch):
    seats = criteria.Criterion("seats", "Seats", "have {} seats", list_of(COUNT), lambda trip: [trip.seats])
    monkeypatch.setitem(criteria.CRITERIA, "seats", seats)
    form = posted("prefer_trips", "where-seats=2,+1")
    assert form.is_valid()
    assert form.preference.describe() == "Prefer trips that have 1 or 2 seats"
