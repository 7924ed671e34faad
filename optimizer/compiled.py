"""Numba, set up once for all kernels."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

#: A NumPy array of records, whose fields a kernel reads as attributes, or one such record.
Records = Any
Record = Any
Ints = NDArray[np.int32]
Mask = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent


def _cache_folder() -> str:
    """Numba misses a change in a callee's file, so each version of the kernels gets a folder of its own."""
    digest = hashlib.sha256()
    for path in sorted(_PACKAGE.rglob("kernels/*.py")):
        digest.update(path.read_bytes())
    beside_source = _PACKAGE / "__pycache__" if os.access(_PACKAGE, os.W_OK) else None
    root = os.environ.get("NUMBA_CACHE_DIR") or beside_source or os.path.expanduser("~/.cache/lineholder")
    return os.path.join(root, f"kernels-{digest.hexdigest()[:16]}")


numba.config.CACHE_DIR = _cache_folder()  # type: ignore[attr-defined]


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL and may not allocate."""
    # Without the runtime (_nrt), passing a tuple of arrays costs no reference counting.
    return cast(Function, numba.njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(function))


def subroutine(function: Function) -> Function:
    """Compile a function that only kernels call."""
    options = {"_nrt": False, "error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def inlined(function: Function) -> Function:
    """A subroutine for inner loops, where copying its tuples of arrays would outweigh its work."""
    options = {"_nrt": False, "error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(forceinline=True, **options)(function))


def record_type(names: str, **others: type) -> np.dtype[np.void]:
    """A record of the 32-bit integers in `names`, after any fields of other types."""
    return np.dtype([*others.items(), *((name, np.int32) for name in names.split())], align=True)
