import json

import pytest

from bidding.api.bodies import MAX_BODY_BYTES
from bidding.models import Submission
from optimizer import write_bid
from tests.portal import held, wanting, work


def bid_for(*numbers):
    return {"preferences": write_bid(wanting(*numbers))}


def numbers(answer):
    return [trip["number"] for trip in answer["line"]["trips"]]


def test_a_draft_is_kept_and_previewed_but_does_not_count(api, period, crew):
    standing = api(crew[1], "get bid/")
    assert (standing["draft"], standing["submission"]["receipt"]) == (None, "")

    saved = api(crew[1], "put draft/", bid_for("T1", "T3"))
    assert saved == api(crew[1], "put draft/", bid_for("T1", "T3")) == api(crew[1], "get bid/")
    assert (saved["draft"], saved["submission"]) == (bid_for("T1", "T3")["preferences"], standing["submission"])
    preview = api(crew[1], "post preview/")
    assert (numbers(preview), preview["score"], preview["line"]["credit"]) == (["T3"], 20, "10:00")
    assert [wish["verdict"]["granted"] for wish in preview["wishes"]] == [False, True]
    assert "2027-03-06" in preview["line"]["days_off"]
    assert "2027-03-07" not in preview["line"]["days_off"]
    assert held(work(period)) == ["T1", "T2", "T3", "T4"]

    for _ in range(2):
        api(crew[1], "delete draft/")
        assert api(crew[1], "get bid/") == standing


def test_a_preview_of_a_given_bid_stores_nothing(api, period, crew):
    before = api(crew[1], "get bid/")
    assert numbers(api(crew[1], "post preview/", bid_for("T5"))) == ["T5"]
    assert api(crew[1], "post preview/", {"preferences": []})["wishes"] == []
    assert api(crew[1], "get bid/") == before


def test_an_impossible_requirement_means_reserve(api, period, crew):
    impossible = {"preferences": [{"type": "max_days_on", "days": 1, "importance": "required"}]}
    preview = api(crew[3], "post preview/", impossible)
    assert (preview["line"], preview["score"], preview["wishes"][0]["verdict"]) == (None, None, None)
    api(crew[3], "post submissions/", impossible)
    work(period)
    assert api(crew[3], "get line/")["line"] is None


def test_a_submission_gets_one_receipt_and_moves_the_juniors_line(api, period, crew):
    receipt = api(crew[1], "post submissions/", bid_for("T3"))
    assert receipt["receipt"]
    assert api(crew[1], "post submissions/", bid_for("T3")) == receipt
    assert api(crew[1], "get submissions/")["results"] == [receipt]
    assert api(crew[1], "get line/")["pending"]

    work(period)

    assert [numbers(api(user, "get line/")) for user in crew] == [["T1"], ["T3"], ["T6"], ["T4"]]
    assert not api(crew[1], "get line/")["pending"]
    [change] = api(crew[2], "get line/changes/")["results"]
    assert (change["cause"], change["lost"], change["gained"]) == ("senior_bid", ["T3/2027-03-07"], ["T6/2027-03-16"])


def test_the_draft_is_submitted_only_as_it_was_seen(api, period, crew):
    stale = api(crew[1], "put draft/", bid_for("T3"))["fingerprint"]
    current = api(crew[1], "put draft/", bid_for("T5") | {"seen": stale})["fingerprint"]
    api(crew[1], "put draft/", bid_for("T6") | {"seen": stale}, expect=409)
    api(crew[1], "post submissions/", {"seen": stale}, expect=409)
    assert api(crew[1], "post submissions/", {"seen": current})["preferences"] == bid_for("T5")["preferences"]


def test_an_empty_bid_is_a_bid(api, period, crew):
    api(crew[1], "put draft/", bid_for("T3"))
    assert api(crew[1], "post submissions/", {"preferences": []})["preferences"] == []


def test_after_the_close_a_bid_is_refused_in_plain_words(api, period, crew, admin):
    api(admin, "post close/")
    assert "bidding for March has closed" in api(crew[0], "post submissions/", bid_for("T3"), expect=409)["detail"]
    for request in ("put draft/", "post preview/"):
        api(crew[0], request, bid_for("T3"), expect=409)
    assert api(crew[0], "get submissions/")["count"] == 0


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"preferences": [{"type": "days_off", "importance": "low"}]}, 400, "preference 1: name at least one date"),
        ({"preferences": {}}, 400, "a bid must be a list"),
        ({"preferences": None}, 400, "preferences: This field may not be null"),
        ({"preference": []}, 400, "The key 'preference' is not one of: preferences, seen"),
        ({"\ud800": 1}, 400, r"The key '\ud800' is not one of"),
        ([], 400, "must be a JSON object"),
        (b"null", 400, "must be a JSON object"),
        (b'{"preferences": [', 400, "is not valid JSON: line 1"),
        (b'{"preferences": [], "preferences": []}', 400, "The key 'preferences' is repeated"),
        (b'{"seen": "\xff"}', 400, "not UTF-8"),
        pytest.param(b"[" * 100_000, 400, "nested too deeply", id="deep"),
        pytest.param(b" " * (MAX_BODY_BYTES + 1), 413, "limit of 1 MB", id="large"),
    ],
)
def test_a_faulty_body_submits_nothing(api, period, crew, body, status, cause):
    assert cause in api(crew[0], "post submissions/", body, expect=status)["detail"]
    assert not Submission.objects.exclude(receipt="").exists()


def test_a_body_that_cannot_be_read_is_not_taken_for_an_empty_one(api, period, crew):
    api(crew[0], "post submissions/", json.dumps(bid_for("T3")).encode(), content_type="text/plain", expect=415)
    api(crew[0], "post submissions/", transfer_encoding="chunked", expect=411)
    assert not Submission.objects.exclude(receipt="").exists()
