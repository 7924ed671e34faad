"""A `where` as JSON and as words."""

from collections.abc import Mapping
from typing import Any

from optimizer.errors import InputError
from optimizer.preferences.criteria.catalogue import CRITERIA
from optimizer.preferences.criteria.where import Clause, Tests, Where
from optimizer.preferences.values import COUNT, FLAG, Bounds, Kind, join_words, naming, read_object

#: Levels of `all_of`, `any_of` and `none_of` within one another.
MAX_DEPTH = 4
MAX_TESTS = 250
NESTING_KEYS = ("all_of", "any_of", "none_of")

_TOO_MANY_TESTS = f"has more than the limit of {MAX_TESTS} tests"


def _read_tests(given: Mapping[str, Any]) -> Tests:
    tests = []
    for name, criterion in CRITERIA.items():
        if name in given:
            with naming(name):
                tests.append((name, criterion.kind.read(given[name])))
    return tuple(tests)


def _read_nested(value: object, depth: int) -> tuple[Where, ...]:
    if not isinstance(value, list) or not value:
        raise InputError("expected a list of at least one where")
    if depth > MAX_DEPTH:
        raise InputError(f"is nested deeper than the limit of {MAX_DEPTH}")
    nested, size = [], 0
    for number, entry in enumerate(value, start=1):
        with naming(f"item {number}"):
            nested.append(_read(entry, depth))
        size += nested[-1].size
        if size > MAX_TESTS:
            raise InputError(_TOO_MANY_TESTS)
    return tuple(nested)


def _read(value: object, depth: int = 0) -> Where:
    given = read_object(value, [*CRITERIA, "every", "count_deadheads", *NESTING_KEYS])
    with naming("every"):
        every = _read_tests(read_object(given.get("every", {}), (name for name in CRITERIA if CRITERIA[name].part)))
    with naming("count_deadheads"):
        count_deadheads = FLAG.read(given.get("count_deadheads", False))
    nested = {}
    for key in NESTING_KEYS:
        if key in given:
            with naming(key):
                nested[key] = _read_nested(given[key], depth + 1)
    where = Where(_read_tests(given), every, count_deadheads, **nested)
    if count_deadheads and not any(clause.count_deadheads for clause in where.own_clauses()):
        counting = ", ".join(name for name, criterion in CRITERIA.items() if criterion.fact_with_deadheads)
        raise InputError(f"count_deadheads: needs one of these tests beside it: {counting}")
    if where.size > MAX_TESTS:
        raise InputError(_TOO_MANY_TESTS)
    return where


def _write_tests(tests: Tests) -> dict[str, Any]:
    return {name: CRITERIA[name].kind.write(wanted) for name, wanted in tests}


def _write(where: Where) -> dict[str, Any]:
    extras = {"every": _write_tests(where.every), "count_deadheads": where.count_deadheads}
    extras |= {key: [_write(part) for part in getattr(where, key)] for key in NESTING_KEYS}
    return _write_tests(where.tests) | {key: value for key, value in extras.items() if value}


def _say_clause(clause: Clause) -> str:
    criterion = CRITERIA[clause.name]
    none = criterion.kind.item is COUNT and clause.wanted in (Bounds(0, 0), Bounds(None, 0))
    words = "no" if none else criterion.kind.say(clause.wanted)
    phrase = criterion.every_phrase if clause.every else criterion.phrase
    if clause.negated:
        phrase = f"are not {phrase.removeprefix('are ')}" if phrase.startswith("are ") else f"do not {phrase}"
    said = phrase.replace("(s)", "" if words.endswith(" 1") else "s").format(words)
    return f"{said} (counting deadheads)" if clause.count_deadheads else said


def _say_part(part: Clause | Where) -> str:
    if isinstance(part, Clause):
        return _say_clause(part)
    if part.none_of:
        return f"are not among those that {_say_bracketed(part.none_of[0])}"
    choices = [_say_bracketed(choice) for choice in part.any_of]
    return f"either {', or '.join(choices)}" if len(choices) > 1 else choices[0]


def _say_bracketed(where: Where) -> str:
    return _say_parts(where) if where.as_clause() else f"({_say_parts(where)})"


def _say_parts(where: Where) -> str:
    # Nested parts go last, where they cannot be taken to include a test that follows.
    parts = sorted(where.parts(), key=lambda part: isinstance(part, Where))
    return join_words(map(_say_part, parts), "and") if parts else "are of any kind"


def _say(where: Where) -> str:
    if Where() in where.none_of:
        return "no trips"
    return f"trips that {_say_parts(where)}" if where.parts() else "all trips"


WHERE = Kind("where", _read, _write, _say)
