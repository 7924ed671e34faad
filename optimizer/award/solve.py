import time
from collections.abc import Callable

from optimizer.award.rebuild import rebuild
from optimizer.problem import Problem
from optimizer.roster import Roster, summarise
from optimizer.run import Ending, Progress, Result, Settings


def solve(
    problem: Problem,
    settings: Settings = Settings(),
    *,
    previous: Roster | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> Result:
    started = time.monotonic()
    if on_progress:
        on_progress(Progress(stage="Building lines in seniority order", fraction=0, seconds=0))
    roster = rebuild(problem, previous)
    return Result(
        roster=roster, summary=summarise(problem, roster), ending=Ending.WORK_DONE, seconds=time.monotonic() - started
    )
