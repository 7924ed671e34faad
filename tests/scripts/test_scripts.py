"""The real scripts, in a checkout that has no requirements and whose manage.py only reports how it was called."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).parents[2] / "scripts"
MANAGE = """
import json, os, pathlib, sys
if sys.argv[1:] == ["warm_up"]:
    with open(pathlib.Path(__file__).parent / "warm-ups", "a") as log:
        log.write("x")
print(json.dumps({"arguments": sys.argv[1:], "folder": os.getcwd(), "environment": sys.prefix}))
"""


def start(script, *arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([script, *arguments], **{"env": os.environ | {"PIP_NO_INDEX": "1"}, **pipes, **options})


def finish(process):
    output, chatter = process.communicate()
    return process.returncode, output, chatter


def new_checkout(folder):
    shutil.copytree(SCRIPTS, folder / "scripts")
    (folder / "manage.py").write_text(MANAGE)
    (folder / "requirements.txt").write_text("# nothing\n")
    (folder / "requirements-dev.txt").write_text("# nothing\n")
    return folder


@pytest.fixture(scope="module")
def first_use(tmp_path_factory):
    checkout = new_checkout(tmp_path_factory.mktemp("scripts").resolve() / "my checkout")
    both = [start(checkout / "scripts/manage", "award", "a case", cwd=checkout.parent) for _ in range(2)]
    return checkout, [finish(process) for process in both], (checkout / "warm-ups").read_text()


@pytest.fixture
def checkout(first_use):
    return first_use[0]


def test_two_first_uses_at_once_make_one_environment(first_use):
    checkout, results, warm_ups = first_use
    called = {"arguments": ["award", "a case"], "folder": str(checkout.parent), "environment": str(checkout / ".venv")}
    assert [(status, json.loads(output)) for status, output, _ in results] == [(0, called)] * 2
    assert sum("Making the Python environment" in chatter for _, _, chatter in results) == 1
    assert warm_ups == "x"


def test_run_serves_the_demo_and_says_nothing_once_the_environment_is_ready(checkout):
    _, output, chatter = finish(start(checkout / "scripts/run", "--port", "8123"))
    assert json.loads(output)["arguments"] == ["serve", "--demo", "--port", "8123"]
    assert chatter == ""


def test_changed_requirements_are_installed_and_a_failure_is_tried_again(checkout):
    (checkout / "requirements.txt").write_text("./not-a-package\n")
    for _ in range(2):
        status, output, chatter = finish(start(checkout / "scripts/manage", "help"))
        assert (status, output) == (1, "")
        assert "Could not install requirements.txt" in chatter

    (checkout / "requirements.txt").write_text("# mended\n")
    status, _, chatter = finish(start(checkout / "scripts/manage", "help"))
    assert status == 0
    assert "Installing requirements.txt" in chatter
    assert "Making" not in chatter


def test_an_environment_that_pip_left_half_made_is_made_anew(checkout):
    (checkout / ".venv/installed").rename(checkout / ".venv/installing")
    (checkout / ".venv/half-a-package").touch()
    assert finish(start(checkout / "scripts/manage", "help"))[0] == 0
    assert not (checkout / ".venv/half-a-package").exists()


def test_test_passes_paths_from_another_folder_to_pytest(checkout):
    (checkout / "pytest.py").write_text(MANAGE)
    (checkout.parent / "test_it.py").touch()
    _, output, _ = finish(start(checkout / "scripts/test", "-k", "one", "test_it.py::test_one", cwd=checkout.parent))
    assert json.loads(output)["arguments"] == ["-k", "one", f"{checkout.parent}/test_it.py::test_one"]
    assert json.loads(output)["folder"] == str(checkout)


def test_without_a_recent_python_the_cause_is_named(tmp_path):
    (tmp_path / "bin").mkdir()
    for tool in ("dirname", "readlink", "cmp"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool))
    process = start(new_checkout(tmp_path / "checkout") / "scripts/manage", env={"PATH": str(tmp_path / "bin")})
    assert finish(process) == (1, "", "Lineholder needs Python 3.11 or later, and found none on the PATH.\n")
