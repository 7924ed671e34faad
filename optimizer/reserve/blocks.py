"""The block rules as a machine that reads a month one day at a time."""

from functools import lru_cache
from typing import NamedTuple

from optimizer.reserve.terms import Terms


class Run(NamedTuple):
    """The stretch of days on, or off, that a month has reached."""

    on: bool
    length: int
    #: The latest day on was a day on call.
    after_call: bool = False
    holds_call: bool = False
    #: It meets an end of the period, and so may go on in the next or last one.
    may_be_short: bool = False


class Blocks(NamedTuple):
    start: Run
    #: The quota, or the most days that fit.
    days_on_call: int
    #: By day and run: the run after a day off and after a day on call, each None if not allowed.
    moves: list[dict[Run, tuple[Run | None, Run | None]]]
    #: By day and run, as bits: the numbers of days on call that the rest of the month can hold.
    room: list[dict[Run, int]]


@lru_cache(maxsize=512)
def blocks_for(terms: Terms) -> Blocks:
    reach = terms.max_days_on + terms.min_block_off
    start = Run(False, terms.min_block_off)
    for day in range(-reach, 0):
        start = _step(terms, start, day, call=False) or start
    moves, runs = [], [start]
    for day in range(terms.length):
        moves.append({run: (_step(terms, run, day, call=False), _step(terms, run, day, call=True)) for run in runs})
        runs = list(dict.fromkeys(run for pair in moves[-1].values() for run in pair if run))
    room = [{run: int(_may_end(terms, run, reach)) for run in runs}]
    for choices in reversed(moves):
        later = room[0]
        room.insert(
            0, {run: (later[off] if off else 0) | (later[on] << 1 if on else 0) for run, (off, on) in choices.items()}
        )
    within_quota = room[0][start] & (2 << terms.quota) - 1
    return Blocks(start, within_quota.bit_length() - 1, moves, room)


def _step(terms: Terms, run: Run, day: int, *, call: bool) -> Run | None:
    if call and day not in terms.free:
        return None
    if not call and day not in terms.work:
        if not run.on:
            length = min(run.length + 1, terms.min_block_off)
            return Run(False, length, run.after_call and length < terms.min_block_off)
        too_short = run.holds_call and run.length < terms.min_days_on and not run.may_be_short
        return None if too_short else Run(False, 1, run.after_call)
    if not run.on and run.length < terms.min_block_off and (call or run.after_call):
        return None
    length = run.length + 1 if run.on else 1
    holds_call = call or run.holds_call
    if holds_call and length > terms.max_days_on:
        return None
    may_be_short = length < terms.min_days_on and (run.may_be_short or day in (0, terms.length - 1))
    return Run(True, min(length, terms.max_days_on), call, holds_call, may_be_short)


def _may_end(terms: Terms, run: Run, reach: int) -> bool:
    for day in range(terms.length, terms.length + reach):
        if (following := _step(terms, run, day, call=False)) is None:
            return False
        run = following
    return True
