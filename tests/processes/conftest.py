import os
import shutil
import signal
import socket
import subprocess
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.installation import wait_until


class Processes(ExitStack):
    """Starts programs with a log each, and at the end stops them and their children, the last first."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.started = {}

    def start(self, name, *command, **options):
        with (self.folder / f"{name}.log").open("w") as log:
            options |= {"stdout": log, "stderr": log, "cwd": Path(__file__).parents[2], "start_new_session": True}
            self.started[name] = subprocess.Popen(list(map(str, command)), **options)
        self.callback(self._stop, name)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def wait_until(self, condition):
        def holds():
            for name, process in self.started.items():
                assert process.poll() is None, f"{name} has stopped:\n{self.log(name)}"
            return condition()

        return wait_until(holds)

    def _stop(self, name):
        with suppress(ProcessLookupError):
            os.killpg(self.started[name].pid, signal.SIGKILL)
        self.started[name].wait()


@pytest.fixture
def processes(tmp_path):
    with Processes(tmp_path) as processes:
        yield processes


@pytest.fixture
def redis_url(processes, tmp_path):
    if not shutil.which("redis-server"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("This test needs redis-server on the PATH.")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    processes.start("redis", "redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", tmp_path)
    processes.wait_until(lambda: "Ready to accept connections" in processes.log("redis"))
    return f"redis://127.0.0.1:{port}/0"
