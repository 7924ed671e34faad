"""One person's claim to a higher score, pressed against juniors' floors and then against coverage."""

from typing import NamedTuple

from optimizer.award.seniority.attempts import Attempt, Attempts
from optimizer.award.seniority.negotiation import Negotiation, Outcome
from optimizer.compiled import Mask
from optimizer.lines.bidder import Trips

#: Moves spent on keeping juniors' floors, which are only a saving: juniors can be served again.
_COURTESY_MOVES = 100


class Claim(NamedTuple):
    rank: int
    floor: int
    #: A line that meets the floor, and the trips from which a cheaper one may be chosen.
    line: Trips
    pool: Mask
    #: No senior holds a seat that the line needs, so only coverage can refuse it.
    firm: bool


def press(attempts: Attempts, claim: Claim, contest_moves: int, cover_moves: int) -> Attempt:
    juniors = [rank for rank, floor in enumerate(attempts.agreed.floors) if rank > claim.rank and floor is not None]
    # Keep every junior's floor if possible, or else those of the more senior of them.
    for kept in sorted({len(juniors), len(juniors) // 2} - {0}, reverse=True):
        attempt = attempts.conclude(_open(attempts, claim, juniors[kept:]), contest_moves, _COURTESY_MOVES)
        while attempt.outcome is Outcome.CONTESTED and (in_the_way := _in_the_way(attempt.negotiation, claim.rank)):
            for junior in in_the_way:
                attempt.negotiation.set_floor(junior, None)
            attempt = attempts.conclude(attempt.negotiation, 0, _COURTESY_MOVES)
        if attempt.outcome is Outcome.AGREED or (attempt.outcome is Outcome.CONTESTED and not claim.firm):
            return attempt
    return attempts.conclude(_open(attempts, claim, juniors), contest_moves, cover_moves)


def _open(attempts: Attempts, claim: Claim, released: list[int]) -> Negotiation:
    trial = attempts.begin()
    for junior in released:
        trial.set_floor(junior, None)
    trial.claim(claim.rank, claim.floor, claim.line, claim.pool)
    return trial


def _in_the_way(trial: Negotiation, rank: int) -> list[int]:
    """The most junior party to each contest, if junior to `rank`."""
    parties = (
        max(each for each in trial.board.holders[trip] if trial.floors[each] is not None) for trip in trial.contested()
    )
    return [party for party in parties if party > rank]
