"""Trying one change on a copy of the negotiation, on both cores once it proves hard."""

import math
import random
from typing import NamedTuple

from optimizer.award.pace import Pace
from optimizer.award.seniority.negotiation import Negotiation, Outcome

#: Most attempts end within this many moves, and a second thread would only slow them.
_SOLO_MOVES = 15
#: Contests waste moves in a large category and are the only way out in a small one, so one rival stirs them up.
_RIVAL_BOLDNESS = 0.75


class Attempt(NamedTuple):
    outcome: Outcome
    #: As it ended.
    negotiation: Negotiation


class Attempts:
    """`agreed` is always legal, and covered at least as well as every board before it."""

    def __init__(self, agreed: Negotiation, pace: Pace) -> None:
        self.agreed = agreed
        self._pace = pace
        self._seeds = random.Random(pace.settings.seed)

    def begin(self) -> Negotiation:
        return self.agreed.fork(self._seeds.getrandbits(63))

    def conclude(self, trial: Negotiation, contest_moves: int, cover_moves: int) -> Attempt:
        """Negotiate, and adopt the result if all agree."""
        attempt = Attempt(trial.run(_SOLO_MOVES, _SOLO_MOVES, give_up=lambda: self._pace.stopped), trial)
        self._count(trial)
        if attempt.outcome is not Outcome.AGREED:
            attempt = self._race(trial, contest_moves, cover_moves)
        if attempt.outcome is Outcome.AGREED:
            self.agreed = attempt.negotiation
        return attempt

    def _race(self, trial: Negotiation, contest_moves: int, cover_moves: int) -> Attempt:
        """The rival that agrees after the least work wins, so the threads' timing has no say."""
        winning_work = math.inf

        def negotiate(rival: Negotiation) -> Attempt:
            nonlocal winning_work
            outcome = rival.run(
                contest_moves, cover_moves, lambda: rival.replier.work > winning_work or self._pace.stopped
            )
            if outcome is Outcome.AGREED:
                winning_work = min(winning_work, rival.replier.work)
            return Attempt(outcome, rival)

        attempts = self._pace.map(negotiate, [trial, trial.fork(self._seeds.getrandbits(63), _RIVAL_BOLDNESS)])
        winner = min(attempts, key=lambda each: (each.outcome is not Outcome.AGREED, each.negotiation.replier.work))
        self._count(winner.negotiation)
        return winner

    def _count(self, trial: Negotiation) -> None:
        self._pace.work += trial.replier.work
        trial.replier.work = 0
