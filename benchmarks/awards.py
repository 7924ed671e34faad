"""The `award` command as a user runs it: wall time with start-up, peak memory, and what it awarded."""

import csv
import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, has_target
from bidding.demo import generate_problem
from bidding.formats.case_writer import write_case
from optimizer import Award, CoverageCost, Roster

MANAGE = Path(__file__).parents[1] / "manage.py"


def measure_award(case: Path, out: Path, effort: float) -> Iterator[Figure]:
    command = [sys.executable, str(MANAGE), "award", str(case), "--out", str(out), "--effort", str(effort)]
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    yield Figure("award, s", time.perf_counter() - started)
    yield Figure("award, MB", usage.ru_maxrss // (1024**2 if sys.platform == "darwin" else 1024))

    summary = json.loads((out / "summary.json").read_text())
    yield Figure("lines", f"{summary['lines']} of {summary['crew']}")
    yield Figure("awards unproven", summary["unproven"])
    if "objective" in summary:
        yield Figure("objective", summary["objective"])
        yield Figure("bound", summary["bound"])
        gap = math.inf if summary["bound"] is None else summary["bound"] - summary["objective"]
        yield Figure("gap to the bound, %", 100 * gap / max(abs(summary["objective"]), 1))
    else:
        yield Figure("stack excess", summary["stack_excess"])
        # Infinite when coverage cost nobody anything.
        yield Figure("first marked rank", summary["first_marked_rank"] or math.inf)
    if has_target(case.name, "scores"):
        yield Figure("scores", tuple(award.score for award in read_roster(out).awards))


def read_roster(out: Path) -> Roster:
    with (out / "lines.csv").open(newline="", encoding="utf-8-sig") as file:
        return Roster(tuple(map(_read_award, csv.DictReader(file))))


def _read_award(row: dict[str, str]) -> Award:
    days, on_call = (tuple(map(date.fromisoformat, row[name].split())) for name in ("coverage_days", "on_call"))
    score, lost = (int(row[name]) if row[name] else None for name in ("score", "points_lost"))
    return Award(
        employee=row["employee"],
        trips=tuple(row["trips"].split()) if row["award"] == "line" else None,
        score=score,
        coverage=CoverageCost(days=days, points_lost=lost) if row["coverage"] == "yes" else None,
        on_call=on_call,
        call_type=row["call_type"],
    )


def ask_referee(referee: Path, case: Path, out: Path, seniority: str) -> Iterator[Figure]:
    command = [sys.executable, str(referee), str(case), str(out / "lines.csv"), "--seniority", seniority]
    verdict = json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)
    yield Figure("referee faults", len(verdict["faults"]))
    yield Figure("referee undecided", len(verdict.get("undecided", [])))


def measure_generated(scale: int, effort: float) -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        problem = generate_problem(first_day=date(2027, 1, 1), scale=scale)
        write_case(problem, Path(folder, "case"))
        yield Figure("trips", len(problem.timetable.trips))
        yield from measure_award(Path(folder, "case"), Path(folder, "award"), effort)
