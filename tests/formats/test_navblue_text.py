"""Whole texts: pasted, damaged, huge, and as crew really write them."""

from collections import Counter
from dataclasses import replace
from datetime import date
from random import Random

import pytest

from bidding.demo import generate_problem
from bidding.formats.navblue import MAX_CHARACTERS, MAX_LINES, read_navblue
from optimizer import InputError, read_bid, write_bid
from optimizer.preferences.groups import line_groups
from optimizer.reserve.rules import ReserveRules
from tests.formats.navblue_lines import KINDS, Writer
from tests.portal import small_problem

PROBLEM = small_problem()


PLAIN = "Prefer Off Mar 6, 2027 - Mar 8, 2027\nAvoid Pairings If Layover In SAN, BOS If Pairing Check-In Time < 07:00"


@pytest.mark.parametrize(
    "pasted",
    [
        PLAIN.upper(),
        PLAIN.lower().replace(" ", "  "),
        "\ufeff" + PLAIN.replace("\n", "\r\n\r\n").replace(" ", "\xa0"),
        PLAIN.replace("-", "\u2013").replace("<", "&lt;").replace("SAN", "S\u200bAN"),
        PLAIN.replace(" If", "\n\tIf"),
        PLAIN.replace("SAN, ", "SAN,\n").replace("6, ", "6,\n"),
        PLAIN.replace("Mar 6, 2027", "2027-03-06").replace("Mar 8, 2027", "8 March 2027"),
        *(
            "\n".join(form.format(number, line) for number, line in enumerate(PLAIN.splitlines(), start=1))
            for form in ("{}.\t{}", "{}) {}", "{} {}", "\u2022 {1}", "> - {}. {}.", '{},"{}"', "| {} | {} |")
        ),
    ],
)
def test_text_is_read_as_people_paste_it(pasted):
    bid, lines = read_navblue(pasted, PROBLEM)
    assert (bid, {line.status for line in lines}) == (read_navblue(PLAIN, PROBLEM).bid, {"exact"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n\ufeff", "is empty"),
        ("x" * (MAX_CHARACTERS + 1), "the limit is 1,000,000"),
        ("x\n" * (MAX_LINES + 1), "the limit is 1,000"),
        ("Prefer Off Monday\n" * 301, "needs 301 preferences"),
        ("Start Pairings\n" * 51, "51 groups; the limit is 50"),
    ],
    ids=["empty", "characters", "lines", "preferences", "groups"],
)
def test_text_past_a_limit_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_navblue(text, PROBLEM)


@pytest.mark.parametrize(
    "line",
    [
        "Avoid Pairings" + " If Deadhead Day" * 50_000,
        "Prefer Off " + "Jan 1, 2020 - Jan 1, 2025, " * 30_000 + "Monday",
        "Award Pairings If Landing In " + ", ".join(f"S{number}" for number in range(10, 3000)),
    ],
    ids=["tests", "days", "stations"],
)
def test_a_line_past_a_limit_is_left_out(line):
    bid, [report] = read_navblue(line, PROBLEM)
    assert bid == ()
    assert "limit" in report.note


@pytest.fixture(scope="module")
def demo():
    return replace(
        generate_problem(first_day=date(2027, 3, 1), scale=0.3), reserve=ReserveRules(call_types=("AM", "PM"))
    )


def test_the_largest_real_bid_fits(demo):
    writer = Writer(demo.timetable, Random(1))
    stations = ", ".join(f"S{number:03}" for number in range(400))
    month = ", ".join(f"Mar {day}, 2027" for day in range(31, 0, -1))
    group = [
        "Pairing Bid Group",
        f"Prefer Off {month}",
        f"Avoid Pairings If Landing In {stations} Else Start Next Bid Group",
    ]
    lines = [line for _ in range(35) for line in (*group, writer.line("award"), writer.line("award"))]
    bid, reports = read_navblue("\n".join(lines + [writer.line("off") for _ in range(25)]), demo)
    assert (len(reports), len(line_groups(bid))) == (200, 35)
    assert reports[1].status == "approximate"
    assert "days rank equally" in reports[1].note
    assert len({day for wish in line_groups(bid)[0].wishes for day in getattr(wish, "dates", ())}) == 31


def test_nearly_all_that_crew_really_bid_is_read_and_supported(demo):
    bids = Writer(demo.timetable, Random(2)).bids(share=0.1)
    statuses = Counter(str(line.status) for text in bids for line in read_navblue(text, demo).lines)
    shares = {status: round(100 * count / statuses.total(), 2) for status, count in statuses.most_common()}
    print(statuses.total(), "lines:", shares)  # noqa: T201
    assert statuses.total() == pytest.approx(sum(KINDS.values()) / 10, abs=5)
    assert shares.get("unread", 0) <= 0.5
    assert shares["exact"] + shares["approximate"] >= 95
    assert shares["exact"] >= 85


def test_damaged_text_always_gives_a_valid_bid_and_a_report_of_every_line(demo):
    random = Random(3)
    writer = Writer(demo.timetable, random)
    strays = [",", "If", "Not", "Between", "And", "-", "<", "(", "0", "999", "24:00", "\u0130", "\u0663", "\0", "\n"]
    strays += [
        "Dec 31, 9999",
        "Jan 1, 0001 00:00",
        "Limit 0",
        "Forget Line 2",
        "\nAward Pairings\n",
        "\nForget Line 1\n",
    ]
    for _ in range(400):
        words = "\n".join(writer.line(kind) for kind in random.choices(list(KINDS), k=8)).split(" ")
        for _ in range(random.randint(0, 6)):
            place = random.randrange(len(words))
            words[place : place + random.randint(0, 2)] = [random.choice(random.choice((strays, words)))]
        text = " ".join(words)
        bid, lines = read_navblue(text, demo)
        assert read_bid(write_bid(bid)) == bid
        written = [number for number, line in enumerate(text.split("\n"), start=1) if line.strip(" \0")]
        assert [line.number for line in lines] == written
        assert all(line.note for line in lines if line.status != "exact")
