import re
import signal
import socket
import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.request import urlopen

import pytest

from bidding.formats.case_writer import write_case
from tests.installation import Installation, wait_until
from tests.portal import small_problem


def children_of(process):
    threads = Path(f"/proc/{process.pid}/task").iterdir()
    return [pid for thread in threads for pid in read_if_there(thread / "children").split()]


def read_if_there(path):
    try:
        return path.read_text()
    except OSError:
        return ""


@pytest.mark.skipif(not Path("/proc/thread-self/children").exists(), reason="finds child processes through /proc")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_the_demo_starts_from_nothing_and_stops_cleanly_in_the_middle_of_a_run(tmp_path, stop):
    with Installation(tmp_path, LINEHOLDER_EFFORT="100").serving("--demo") as server:
        with urlopen(f"{server.url}/healthz") as answer:
            assert answer.status == 200
        [optimiser] = wait_until(lambda: children_of(server))
        server.send_signal(stop)
        assert server.wait(60) == 0

    assert not Path(f"/proc/{optimiser}").exists()
    assert {path.name for path in tmp_path.iterdir()} == {"data", "serve.log"}
    printed = server.log.read_text()
    accounts = re.findall(r"^  (.+?) +\S+ +lineholder$", printed, re.MULTILINE)
    assert accounts == ["Senior crew", "Middle crew", "Junior crew", "Scheduler", "Admin"]
    assert printed.endswith("Ctrl-C stops it.\nStopped.\n")
    with closing(sqlite3.connect(tmp_path / "data" / "lineholder.sqlite3")) as database:
        states = database.execute("SELECT kind, state FROM bidding_run ORDER BY id").fetchall()
    assert states == [("rebuild", "done"), ("optimise", "queued")]


def refusal(done):
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    return done.stderr


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = Installation(tmp_path).manage("serve", "--demo", "--port", port)
    assert f"Port {port} cannot be used" in refusal(done)
    assert not (tmp_path / "data").exists()


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "data").write_text("a file")
    assert "data folder" in refusal(Installation(tmp_path).manage("serve", "--port", 0))


def test_importing_works_on_a_fresh_data_folder_and_only_once(tmp_path):
    write_case(small_problem(), tmp_path / "case")
    installation = Installation(tmp_path)
    assert "Imported March" in installation.output_of("import_period", tmp_path / "case")
    assert "already exists" in refusal(installation.manage("import_period", tmp_path / "case"))
