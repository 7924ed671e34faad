"""bids.json: each employee's preferences."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from bidding.formats.crew_files import Employees
from bidding.formats.faults import Faults
from optimizer import Bid, CrewMember, InputError, read_bid, write_bid
from optimizer.preferences import MAX_PREFERENCES, read_preference

BIDS = "bids.json"


class _Object(dict[str, Any]):
    """JSON would let the last of two equal keys win, and lose a bid or a wish without a word."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]


def _whole_if_possible(digits: str) -> int | float:
    number = float(digits)
    return int(number) if number.is_integer() else number


def read_bids(text: str, employees: Employees, faults: Faults) -> dict[str, Bid]:
    bids: dict[str, Bid] = {}
    with faults.at(BIDS):
        document = _parse(text)
        for employee in document.repeated:
            faults.add(BIDS, f"duplicate: employee {employee!r} has more than one bid")
        for employee, entries in document.items():
            with faults.at(BIDS):
                employees.read(employee)
            try:
                if any(_repeated_keys(entries)):
                    raise InputError("a key is repeated")
                bids[employee] = read_bid(entries)
            except InputError as error:
                for cause in list(_each_cause(entries)) or [str(error)]:
                    faults.add(BIDS, f"employee {employee!r}: {cause}")
    return bids


def _parse(text: str) -> _Object:
    try:
        document = json.loads(text, object_pairs_hook=_Object, parse_float=_whole_if_possible)
    except json.JSONDecodeError as error:
        near = text[error.pos : error.pos + 20].partition("\n")[0]
        place = f"line {error.lineno}, column {error.colno}" + (f", at {near!r}" if near else "")
        raise InputError(f"is not valid JSON: {place}: {error.msg}") from None
    except (ValueError, RecursionError):
        raise InputError("holds an enormous number or is nested too deeply") from None
    if not isinstance(document, _Object):
        raise InputError("must be an object from employee number to a list of preferences")
    return document


def _repeated_keys(value: object) -> Iterator[str]:
    waiting = [value]
    while waiting:
        if isinstance(value := waiting.pop(), _Object):
            yield from value.repeated
            waiting.extend(value.values())
        elif isinstance(value, list):
            waiting.extend(value)


def _each_cause(entries: object) -> Iterator[str]:
    """`read_bid` stops at the first faulty preference; this names them all."""
    if not isinstance(entries, list) or len(entries) > MAX_PREFERENCES:
        return
    for number, entry in enumerate(entries, start=1):
        yield from (f"preference {number}: the key {key!r} is repeated" for key in _repeated_keys(entry))
        try:
            read_preference(entry)
        except InputError as error:
            yield f"preference {number}: {error}"


def bids_json(crew: Iterable[CrewMember]) -> str:
    """One preference to a line, so that the file reads and compares well."""
    bids = [
        f"{json.dumps(member.employee)}: ["
        + ",".join(f"\n  {json.dumps(wish)}" for wish in write_bid(member.bid))
        + "]"
        for member in crew
        if member.bid
    ]
    return "{" + ",".join(f"\n{bid}" for bid in bids) + "\n}\n"
