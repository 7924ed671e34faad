from collections.abc import Sequence

from optimizer.award.seats import keys_of
from optimizer.colleagues import names_colleagues, resolve
from optimizer.lines.bidder import Bidder, Trips
from optimizer.problem import Problem


class Crew(list[Bidder]):
    """Everyone's bidder, by rank. A follower's points depend on a senior's line; what is legal for them does not."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(Bidder(problem.timetable, member) for member in problem.crew)
        self._problem = problem
        self.followers = [rank for rank, member in enumerate(problem.crew) if names_colleagues(member)]

    def follow(self, rank: int, lines: Sequence[Trips | None]) -> bool:
        """Bring someone's wishes about colleagues up to date with `lines`. Returns whether that changed them."""
        if rank not in self.followers:
            return False
        timetable = self._problem.timetable
        member = resolve(self._problem, rank, lambda senior: keys_of(timetable, lines[senior]))
        changed = member != self[rank].member
        if changed:
            self[rank] = Bidder(timetable, member)
        return changed

    def follow_all(self, lines: Sequence[Trips | None]) -> list[int]:
        return [rank for rank in self.followers if self.follow(rank, lines)]
