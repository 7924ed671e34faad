"""The one search behind previews, rebuilds and pricing: a person's best line from a pool of trips."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from optimizer.compiled import Ints, Mask
from optimizer.lines.bidder import Bidder, Decision, Decisions, Trips
from optimizer.lines.kernels import records
from optimizer.lines.kernels.records import LOWEST, Network, Outcome, Query, Scratch, Wishes
from optimizer.lines.kernels.search import TOO_LARGE, search

_ROWS = 4_000_000
_CELLS = 48_000_000
_MEMO_ENTRIES = 2**18
_LISTED_TRIPS = 200_000
_WORK_PER_CALL = 60


class Pass(NamedTuple):
    """One try at a search. A finer table costs more to fill and leaves less to the descent."""

    credit_step: int
    count_days: bool
    step_limit: int


EXACT = (Pass(30, False, 600), Pass(20, True, 5_000), Pass(4, True, 2_000_000))
QUICK = (Pass(20, False, 300),)
_MOST_BRANCHES = 400


@dataclass(frozen=True, slots=True)
class Request:
    """Asks for the line of highest value: `weight` times its score, plus the `gains` of its trips."""

    pool: Mask
    gains: Ints | None = None
    weight: int = 1
    #: Only lines with this score or more.
    floor: int = LOWEST
    #: Only lines with this value or more.
    least_value: int = LOWEST
    passes: Sequence[Pass] = EXACT
    #: A line within this much of the best value will do.
    tolerance: int = 0


class Found(NamedTuple):
    #: None if there is no such line, or none was found.
    trips: Trips | None
    score: int
    value: int
    #: No line asked for has a higher value.
    bound: int
    #: A count of table cells and descent steps that tracks time but does not depend on the machine.
    work: int

    @property
    def proven(self) -> bool:
        return self.bound <= self.value


def best_line(bidder: Bidder, request: Request, decided: Decisions | None = None) -> Found:
    """Branch on the conditions that the best line so far was wrongly given points for."""
    best = Found(None, 0, request.least_value - 1, request.least_value - 1, 0)
    if not bidder.can_hold_line:
        return best
    if request.weight == 0 and request.floor == LOWEST:
        return _run_passes(bidder.prepared.network, bidder.indifferent, request, best.value)
    branches = [(decided or bidder.undecided, -LOWEST)]
    bound, work = best.value, 0
    for _ in range(_MOST_BRANCHES):
        branches = [branch for branch in branches if branch[1] > best.value]
        if not branches:
            break
        decisions, ceiling = branches.pop()
        found = _run_passes(bidder.prepared.network, bidder.wishes(decisions), request, best.value)
        work += found.work
        ceiling = min(ceiling, found.bound)
        errors = [0] if found.trips is None else bidder.misjudged_points(decisions, found.trips)
        score, value = found.score - sum(errors), found.value - request.weight * sum(errors)
        if found.trips is not None and score >= request.floor and value > best.value:
            best = found._replace(score=score, value=value)
        if max(errors, default=0) > 0:
            branches += _branch(bidder, request, decisions, errors.index(max(errors)), ceiling)
        else:
            bound = max(bound, ceiling)
    return best._replace(bound=max(bound, best.value, *(ceiling for _, ceiling in branches)), work=work)


def _branch(
    bidder: Bidder, request: Request, decisions: Decisions, which: int, ceiling: int
) -> list[tuple[Decisions, int]]:
    condition = bidder.conditions[which]
    # Every line was given the whole of a limit's points, but only its share of the points for days off.
    surely_lost = 0 if condition.days_off else request.weight * condition.points
    dropped, kept = (
        (*decisions[:which], choice, *decisions[which + 1 :]) for choice in (Decision.DROPPED, Decision.KEPT)
    )
    return [(dropped, ceiling - surely_lost), (kept, ceiling)]


def _run_passes(network: Network, wishes: Wishes, request: Request, to_beat: int) -> Found:
    scratch = scratch_for(network, wishes)
    gains = _local.no_gains if request.gains is None else request.gains
    trips, score, value, bound, work = None, 0, to_beat, -LOWEST, 0
    for attempt in request.passes:
        terms = request.pool, gains, request.weight, request.floor, value + 1, request.tolerance
        query = Query(*terms, *attempt, attempt is request.passes[-1])
        outcome = _search_in_room(network, wishes, query, scratch)
        work += _WORK_PER_CALL + outcome.cells // 1000 + outcome.steps
        bound = min(bound, outcome.bound)
        if outcome.length >= 0:
            trips, score, value = tuple(scratch.line[: outcome.length].tolist()), outcome.score, outcome.value
        if bound <= value + (request.tolerance if trips is not None else 0):
            break
    return Found(trips, score, value, bound, work)


def _search_in_room(network: Network, wishes: Wishes, query: Query, scratch: Scratch) -> Outcome:
    while (outcome := search(network, wishes, query, scratch)).cells == TOO_LARGE:
        step = query.credit_step
        query = query._replace(credit_step=2 * step, count_days=query.count_days and step < 60)
    return outcome


def all_lines(bidder: Bidder, request: Request, most: int) -> list[Trips] | None:
    """Every line of the least value, and perhaps some that fall short. None if there are more than `most`."""
    if not bidder.can_hold_line:
        return []
    network, wishes = bidder.prepared.network, bidder.wishes(bidder.undecided)
    scratch = scratch_for(network, wishes)
    gains = _local.no_gains if request.gains is None else request.gains
    terms = request.pool, gains, request.weight, request.floor, request.least_value, 0
    outcome = _search_in_room(network, wishes, Query(*terms, 5, False, 20 * most, False, True), scratch)
    listed = scratch.progress[0]["listed"]
    if outcome.bound > outcome.value or listed > len(scratch.listing):
        return None
    numbers = iter(scratch.listing[:listed].tolist())
    lines = [tuple(islice(numbers, length)) for length in numbers]
    return lines if len(lines) <= most else None


_local = threading.local()


def scratch_for(network: Network, wishes: Wishes) -> Scratch:
    """This thread's working memory. Its pages cost nothing until a search touches them."""
    trips, days = len(network.trips), network.horizon + 3
    rows = max(_ROWS, (trips + days) * (wishes.max_run + 1))
    scratch: Scratch | None = getattr(_local, "scratch", None)
    if scratch is None or len(scratch.path) <= trips or len(scratch.day_head) < days or len(scratch.rows) < rows:
        _local.no_gains = np.zeros(trips, dtype=np.int32)
        _local.scratch = scratch = Scratch(
            candidates=np.empty(trips + 1, dtype=records.CANDIDATE),
            before=np.empty(trips + 1, dtype=np.int32),
            day_begin=np.empty(days, dtype=np.int32),
            day_head=np.empty(days, dtype=np.int32),
            slots=np.empty(2 * (trips + days), dtype=np.int32),
            nodes=np.empty(trips + days, dtype=records.NODE),
            rows=np.empty(rows, dtype=records.ROW),
            cells=np.empty(max(_CELLS, 12 * rows), dtype=np.int32),
            frames=np.empty(trips + 2, dtype=records.FRAME),
            memo=np.zeros(_MEMO_ENTRIES, dtype=records.MEMO),
            progress=np.zeros(1, dtype=records.PROGRESS),
            path=np.empty(trips + 1, dtype=np.int32),
            line=np.empty(trips + 1, dtype=np.int32),
            listing=np.empty(_LISTED_TRIPS, dtype=np.int32),
        )
    return scratch
