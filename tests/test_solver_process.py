import subprocess
from dataclasses import replace

import pytest

import optimizer
from bidding import solver_process
from tests.portal import small_problem

SETTINGS = optimizer.Settings(effort=0.05)


@pytest.fixture
def children(monkeypatch):
    started = []

    class Recorded(subprocess.Popen):
        def __init__(self, *args, **kwargs):
            super().__init__(*args, **kwargs)
            started.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return started


def solve(watch, settings=SETTINGS):
    problem = small_problem()
    return solver_process.solve_in_child(problem, settings, optimizer.rebuild(problem, None), watch)


def test_the_child_gives_what_the_engine_gives(children):
    problem = small_problem()
    expected = optimizer.solve(problem, SETTINGS, previous=optimizer.rebuild(problem, None))
    assert solve(lambda progress: None).roster == expected.roster
    assert children[-1].returncode is not None


def test_the_watcher_can_stop_the_child(children):
    def stop(progress):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        solve(stop)
    assert children[-1].returncode < 0


def test_a_child_that_dies_is_reported(children):
    with pytest.raises(solver_process.SolverError, match="ended early"):
        solve(lambda progress: children[-1].kill())


def test_a_child_past_its_time_is_killed(children, monkeypatch):
    monkeypatch.setattr(solver_process, "GRACE_SECONDS", -1)
    with pytest.raises(solver_process.SolverError, match="overran"):
        solve(lambda progress: None, replace(SETTINGS, seconds=0.5))
    assert children[-1].returncode < 0
