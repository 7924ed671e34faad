"""NAVBLUE's `If` tests, as a `where`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from bidding.formats.navblue import values
from bidding.formats.navblue.statement import Statement, UnsupportedError
from bidding.formats.navblue.values import ISO_DATE, expected, split, take, whole
from optimizer import Problem
from optimizer.preferences.criteria import CRITERIA, MAX_TESTS, Clause, Where, all_of, any_of, none_of
from optimizer.times import DAY

_LEGS, _DAYS = values.count_of("leg"), values.count_of("day")
_CHECK_IN, _CHECK_OUT = "check[- ]?in", "check[- ]?out"

#: NAVBLUE's name, our criterion, and how to read what it is compared with.
_COMPARISONS: tuple[tuple[str, str, Callable[[str], int]], ...] = (
    (f"(?:pairing )?{_CHECK_IN} time(?=.*{ISO_DATE})", "report_at", values.read_moment),
    (f"(?:pairing )?{_CHECK_OUT} time(?=.*{ISO_DATE})", "release_at", values.read_moment),
    (f"(?:pairing )?{_CHECK_IN} time", "report_time", values.read_clock),
    (f"(?:pairing )?{_CHECK_OUT} time", "release_time", values.read_clock),
    (f"en ?route {_CHECK_IN} time", "layover_end", values.read_clock),
    (f"en ?route {_CHECK_OUT} time", "layover_start", values.read_clock),
    (f"depart(?:ing)?(?: on)?(?: time)?(?= ?(?:between|[<>=]) ?{values.TIME})", "departure_time", values.read_clock),
    ("duty on time", "duty_start", values.read_clock),
    ("(?:pairing )?total credit", "credit", values.read_duration),
    ("average daily credit", "daily_credit", values.read_duration),
    ("(?:pairing )?total block time", "block", values.read_duration),
    ("average daily block time", "daily_block", values.read_duration),
    ("tafb|time away from base", "time_away", values.read_duration),
    ("layover(?: of)? duration", "layover_length", values.read_duration),
    ("duty duration", "duty_length", values.read_duration),
    ("sit length", "sit_length", values.read_duration),
    ("pairing length", "days", _DAYS),
    ("duty legs", "duty_legs", _LEGS),
    ("total legs in pairing", "legs", _LEGS),
    ("total legs in first duty", "first_duty_legs", _LEGS),
    ("total legs in last duty", "last_duty_legs", _LEGS),
    ("deadhead legs", "deadheads", _LEGS),
)
#: Each has a `_date` and a `_weekday` criterion.
_CALENDARS = (
    ("depart(?:ing)? on", "departure"),
    ("duty on", "duty"),
    ("layover on", "layover"),
    (f"(?:pairing )?{_CHECK_IN}(?= date)", "report"),
)
_LISTS = (("landings? in", "landing"), ("layovers? in", "layover"), ("flight numbers?", "flight"))
_FLAGS = (("leg is red[- ]?eye", "redeye"), ("deadhead day", "deadhead_duty"))
_APPROXIMATIONS = {
    "redeye": "A red-eye here is a leg in the air at 03:00; your airline may define it otherwise.",
    "duty_start": "Read as the local time at which a duty starts.",
    "credit_percent": "Compared as a whole percentage of the time away, rounded down.",
}
_NOT_STATIONS = {"AND", "FOR", "NOT", "ANY", "ELSE", "WITH"}


class Vocabulary:
    """What the period offers, and how it spells the words that a bid may write in any case."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._spellings: dict[str, dict[str, set[str]]] = {}

    def spellings(self, name: str, word: str) -> set[str]:
        """Empty if no trip has it, which is no error in a standing bid."""
        if name not in self._spellings:
            known = self._spellings[name] = {}
            trips = self.problem.timetable.trips
            for spelling in {word for trip in trips for word in CRITERIA[name].values(trip, count_deadheads=True)}:
                known.setdefault(self._key(name, spelling), set()).add(spelling)
        return self._spellings[name].get(self._key(name, word), set())

    @staticmethod
    def _key(name: str, word: str) -> str:
        # NAVBLUE pads flight numbers to four digits.
        return word.upper().lstrip("0" if name == "flight" else "")


class Tests(NamedTuple):
    where: Where
    colleagues: list[str]


def read_tests(text: str, statement: Statement, vocabulary: Vocabulary) -> Tests:
    """`text` is nothing, or tests that each begin with If."""
    before, *tests = split(r"\bif\b", text)
    if before:
        raise expected("If", before)
    if len(tests) > MAX_TESTS:
        raise UnsupportedError(f"it has more than the limit of {MAX_TESTS} tests")
    wheres, colleagues = [], list[str]()
    for test in tests:
        negated, every, criterion = _qualifiers(test.removesuffix(","))
        if found := whole("legs? with employee(?: numbers?)? (.+)", criterion):
            if negated or colleagues:
                raise UnsupportedError("a colleague can be sought or avoided, but not under Not or in a second test")
            colleagues = read_employees(found[1])
        else:
            where = _read_criterion(criterion, every, statement, vocabulary)
            wheres.append(none_of([where]) if negated else where)
    return Tests(all_of(wheres), colleagues)


def read_employees(text: str) -> list[str]:
    employees = split("[,;]", text)
    if not all(whole(r"[\w-]+", employee) for employee in employees):
        raise expected("employee numbers", text)
    return employees


def _qualifiers(text: str) -> tuple[bool, bool, str]:
    negated, text = _after("not", text)
    _, text = _after("any", text)
    every, text = _after("every", text)
    return negated, every, text


def _after(pattern: str, text: str) -> tuple[bool, str]:
    found = re.match(rf"(?:{pattern})(?!\w)", text, re.IGNORECASE | re.ASCII)
    return bool(found), text[found.end() :].strip() if found else text


def _read_criterion(text: str, every: bool, statement: Statement, vocabulary: Vocabulary) -> Where:
    deadheads, text = take(r"counting deadhead legs", text)
    if deadheads:
        text = " ".join(re.sub(r"\( ?\)", " ", text, count=1).split())
    found, rest = _after("pairing numbers?", text)
    if found:
        return _read_trip_numbers(rest, vocabulary)
    wheres = []
    for name, wanted in _read_alternatives(text, vocabulary):
        criterion = CRITERIA[name]
        if name in _APPROXIMATIONS:
            statement.approximate(_APPROXIMATIONS[name])
        # A flight number names the flight, whoever flies it.
        counting = bool(criterion.fact_with_deadheads and (deadheads or name == "flight"))
        wheres.append(Clause(name, wanted, every and bool(criterion.part), counting).as_where())
    if every and len(wheres) > 1:
        raise UnsupportedError("Every cannot take dates and days of the week together")
    return any_of(wheres)


def _read_alternatives(text: str, vocabulary: Vocabulary) -> list[tuple[str, object]]:
    """(criterion, wanted); two of them only if a list mixes dates and weekdays."""
    for pattern, name, read in _COMPARISONS:
        found, rest = _after(pattern, text)
        if found:
            return [(name, values.read_comparison(rest, read, CRITERIA[name].kind))]
    for pattern, name in _CALENDARS:
        found, rest = _after(f"{pattern}(?: dates?)?", text)
        if found:
            lists = {f"{name}_{key[:-1]}": days for key, days in values.read_days(rest).to_json().items()}
            return [(name, CRITERIA[name].kind.read(days)) for name, days in lists.items()]
    for pattern, name in _LISTS:
        found, rest = _after(pattern, text)
        if found:
            return [(name, _read_words(name, rest, vocabulary))]
    for pattern, name in _FLAGS:
        if whole(pattern, text):
            return [(name, True)]
    found, rest = _after("credit per time away from base", text)
    if found:
        return [("credit_percent", values.read_comparison(rest, _read_percent, CRITERIA["credit_percent"].kind))]
    raise expected("a test such as Layover In or Pairing Length", text)


def _read_percent(text: str) -> int:
    if ":" in text:
        return 100 * values.read_duration(text) // DAY
    found = whole(r"([0-9]{1,3})(?:\.[0-9]+)? ?%?", text)
    if not found:
        raise expected("a percentage", text)
    return int(found[1])


def _read_words(name: str, text: str, vocabulary: Vocabulary) -> object:
    """Strict about words that no trip has, so that a misspelt keyword is not taken for an item."""
    numbered = name in ("trip", "flight")
    shape = r"(?=.*[0-9])[\w-]{1,20}" if numbered else "[a-z][a-z0-9]{2,3}|[a-z]{1,8}[0-9]{1,4}"
    what = f"{'numbers' if numbered else 'stations'} with commas between them"
    words: set[str] = set()
    for item in filter(None, split("[,;]| or ", text)):
        for word in item.split():
            known = vocabulary.spellings(name, word)
            if not known and (not whole(shape, word) or (word != item and word.upper() in _NOT_STATIONS)):
                raise expected(what, item)
            words |= known or {word.upper()}
    if not words:
        raise expected(what, text)
    return CRITERIA[name].kind.read(list(words))


def _read_trip_numbers(text: str, vocabulary: Vocabulary) -> Where:
    """Each list of numbers may be followed by its own check-in dates."""
    *dated, last = split(f"{_CHECK_IN} dates? ({ISO_DATE}(?: ?, ?{ISO_DATE})*)", text)
    choices = [
        (
            ("trip", _read_words("trip", numbers, vocabulary)),
            ("report_date", CRITERIA["report_date"].kind.read(values.read_days(dates).to_json()["dates"])),
        )
        for numbers, dates in zip(dated[::2], dated[1::2], strict=True)
    ]
    undated = [Where((("trip", _read_words("trip", last, vocabulary)),))] if last or not dated else []
    return any_of([*map(Where, choices), *undated])
