from bidding.services import periods
from tests.portal import wanting

SAN_OR_SEA = {"where-layover": "SAN SEA"}


def test_the_search_counts_what_seniors_hold(page):
    page.edit("trips", **SAN_OR_SEA)
    assert "2 matching · 1 held by seniors · 1 available to me" in page.words
    assert "Layover in SAN, 20:00" in page.words
    assert page.trips() == ["T1", "T5"]
    page.edit("trips", only="available", **SAN_OR_SEA)
    assert page.trips() == ["T5"]


def test_one_trip_or_the_whole_search_joins_the_draft(page):
    page.edit("trips", prefer="T1/2027-03-01", importance="low")
    assert "Added to your draft, which is not submitted. It is not holdable now." in page.words
    page.edit("trips", avoid="all", importance="required", **{"where-layover": "BOS"})
    assert "Gains T6" in page.words
    assert [(wish.type, wish.importance) for wish in page.working[2:]] == [
        ("prefer_trips", "low"),
        ("avoid_trips", "required"),
    ]


def test_a_bad_test_is_named_and_adds_nothing(page):
    assert "is not a duration" in page.edit("trips", prefer="all", **{"where-credit_min": "lots"})
    assert page.working == wanting("T3", "T6")


def test_nothing_is_added_after_the_close(page, admin):
    periods.close_period(admin, page.period)
    assert "has closed" in page.edit("trips", prefer="T5/2027-03-13")
    assert "Prefer this trip" not in page.text
    assert page.working == wanting("T3", "T6")
