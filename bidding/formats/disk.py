"""Finding, reading and safely replacing the files of a folder."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

from optimizer import InputError

MAX_FILE_BYTES = 64 * 2**20
_SAVED_AS_SOMETHING_ELSE = (".xlsx", ".xls", ".ods", ".numbers", ".tsv", ".txt")


@contextmanager
def _explaining(failure: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{failure}: {error.strerror or error}") from None


def list_folder(folder: Path) -> list[Path]:
    with _explaining(f"cannot read the folder {folder}"):
        return sorted(folder.iterdir())


def read_file(listing: list[Path], name: str) -> bytes | None:
    """The file of that name in any letter case, or None if there is none."""
    found = [path for path in listing if path.name == name] or [path for path in listing if path.name.lower() == name]
    if len(found) > 1:
        raise InputError(f"could be {found[0].name} or {found[1].name}; keep one")
    if not found:
        # Taking activities.xlsx for "no activities" would award trips over everyone's vacation.
        lookalikes = {stem + suffix for stem in (name, Path(name).stem) for suffix in _SAVED_AS_SOMETHING_ELSE}
        for path in listing:
            if path.name.lower() in lookalikes:
                raise InputError(f"is missing, but {path.name} is there; save that as {name}")
        return None
    with _explaining("cannot be read"):
        if not found[0].is_file():
            raise InputError("is not an ordinary file")
        if found[0].stat().st_size > MAX_FILE_BYTES:
            raise InputError(f"is larger than the limit of {MAX_FILE_BYTES // 2**20} MB")
        return found[0].read_bytes()


def require_writable(folder: Path, names: tuple[str, ...] = ()) -> None:
    """Make the folder if need be, and refuse now what would stop these files being written later."""
    with _explaining(f"cannot write to {folder}"):
        if folder.exists() and not folder.is_dir():
            raise InputError(f"cannot write to {folder}: it is not a folder")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        for name in names:
            if (folder / name).is_dir():
                raise InputError(f"cannot write {folder / name}: it is a folder")


def write_files(folder: Path, texts: Mapping[str, str]) -> None:
    """No file is replaced until all are safely on disk, and none is ever seen half written."""
    require_writable(folder, tuple(texts))
    drafts = {name: folder / f".{name}.{uuid4().hex}.tmp" for name in texts}
    with _explaining(f"cannot write to {folder}"):
        try:
            for name, draft in drafts.items():
                with draft.open("xb") as file:
                    file.write(texts[name].encode())
                    file.flush()
                    os.fsync(file.fileno())
            for name, draft in drafts.items():
                draft.replace(folder / name)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
