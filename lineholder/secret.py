import os
import secrets
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def stored_secret(folder: Path) -> str:
    """The key in the data folder, made on first use."""
    path = folder / "secret"
    if not path.exists():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            candidate = Path(scratch, "secret")
            candidate.write_text(secrets.token_urlsafe(50))
            candidate.chmod(0o600)
            # A link is whole or absent and never replaces a file, so processes starting together agree on one key.
            with suppress(FileExistsError):
                os.link(candidate, path)
    return path.read_text().strip()
