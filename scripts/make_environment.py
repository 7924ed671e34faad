"""Brings .venv up to date with the requirement files named on the command line. Uses only the standard library.

A copy of each file in .venv/installed says that its packages are all there; environment.sh compares the two.
"""

import fcntl
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
#: Absent while pip is at work. If pip is cut off, a package may be half there, and the environment is made anew.
INSTALLED = VENV / "installed"
INSTALLING = VENV / "installing"


def main(names: list[str]) -> None:
    lock = take_lock()

    def run(*command: str | Path) -> int:
        # The child shares the lock, so a pip that outlives this process still keeps others out.
        return subprocess.run(command, cwd=ROOT, pass_fds=[lock], check=False).returncode

    if not (INSTALLED.is_dir() and PYTHON.exists()):
        print(f"Making the Python environment in {VENV}. This happens once and takes a few minutes.")
        if run(sys.executable, "-m", "venv", "--clear", VENV):
            sys.exit(f"Could not make {VENV}. On Debian and Ubuntu, install the package python3-venv.")
        INSTALLED.mkdir()

    for name in names:
        wanted = (ROOT / name).read_bytes()
        if (INSTALLED / name).exists() and (INSTALLED / name).read_bytes() == wanted:
            continue
        print(f"Installing {name} ...")
        INSTALLED.rename(INSTALLING)
        (INSTALLING / name).unlink(missing_ok=True)
        status = run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", name)
        if status >= 0:
            INSTALLING.rename(INSTALLED)
        if status:
            sys.exit(f"Could not install {name}; pip says why above. Run this command again to retry.")
        if name == "requirements.txt":
            print("Compiling the search kernels ...")
            if run(PYTHON, "manage.py", "warm_up"):
                print("That failed; they will be compiled when first needed.")
        (INSTALLED / name).write_bytes(wanted)


def take_lock() -> int:
    """Held until this process and its children end, however they end."""
    lock = os.open(ROOT, os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        print("Waiting for another command to finish making the environment ...")
        fcntl.flock(lock, fcntl.LOCK_EX)
    return lock


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this command again to finish.")
    except OSError as error:
        sys.exit(f"Could not make {VENV}: {error}")
