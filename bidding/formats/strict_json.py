"""JSON that remembers repeated keys. Plain JSON lets the last one win, and would lose a wish without a word."""

import json
from collections import Counter
from typing import Any

from optimizer import InputError

MAX_DEPTH = 20


class JsonObject(dict[str, Any]):
    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]


def parse_json(text: str) -> object:
    try:
        document = json.loads(text, object_pairs_hook=JsonObject, parse_float=_whole_if_possible)
        # Checked here, so that nothing which later walks or quotes a value can run out of stack.
        _require_shallow(document, MAX_DEPTH)
    except json.JSONDecodeError as error:
        near = text[error.pos : error.pos + 20].partition("\n")[0]
        place = f"line {error.lineno}, column {error.colno}" + (f", at {near!r}" if near else "")
        raise InputError(f"is not valid JSON: {place}: {error.msg}") from None
    except RecursionError:
        raise InputError("is nested too deeply") from None
    except ValueError:
        raise InputError("holds an enormous number") from None
    return document


def repeated_keys(value: object) -> list[str]:
    """At any depth."""
    own = value.repeated if isinstance(value, JsonObject) else []
    return own + [key for child in _children(value) for key in repeated_keys(child)]


def _whole_if_possible(digits: str) -> int | float:
    number = float(digits)
    return int(number) if number.is_integer() else number


def _children(value: object) -> list[object]:
    return list(value.values()) if isinstance(value, dict) else value if isinstance(value, list) else []


def _require_shallow(value: object, depth: int) -> None:
    if depth < 0:
        raise RecursionError
    for child in _children(value):
        _require_shallow(child, depth - 1)
