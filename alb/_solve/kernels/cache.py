"""Keep compiled kernels on disk.

Each is one file, named for its code, its arguments and the processor, and written at one stroke. So
processes need no lock. A file that is missing or damaged only means compiling again.
"""

import hashlib
import logging
import os
import pickle
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys
from numba.misc.appdirs import user_cache_dir

from alb._solve.kernels.fingerprint import describe_type, fingerprint

_CHECKSUM_BYTES = 32
_log = logging.getLogger("alb")


class KernelCache(caching.NullCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @cached_property
    def _fingerprint(self) -> str:
        return fingerprint(self._function)

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Numba would first import all that it needs to compile, which doubles the start-up time.
        rtsys.initialize(context)
        name = f"{self._stem(signature, context.codegen())}-{self._fingerprint}.nbc"
        for folder in _folders():
            if payload := _read(folder / name):
                return compiler.CompileResult._rebuild(context, *pickle.loads(payload))
        _announce_compiling()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:
            raise TypeError(f"{self._function.__name__} holds an address, and cannot be cached")
        stem, payload = self._stem(signature, compiled.codegen), serialize.dumps(compiled._reduce())
        for folder in _folders():
            with suppress(OSError):
                if folder == _BESIDE_THE_SOURCE:  # other installations may share the other folders
                    for outdated in folder.glob(f"{stem}-*.nbc"):
                        outdated.unlink(missing_ok=True)
                _write(folder / f"{stem}-{self._fingerprint}.nbc", payload)
                return
        _warn_that_nothing_is_kept()

    def _stem(self, signature: Any, codegen: Any) -> str:
        platform = sys.version, numba.__version__, np.__version__, codegen.magic_tuple()
        checked = numba.config.BOUNDSCHECK
        key = repr((self._function.__module__, platform, checked, [*map(describe_type, signature)]))
        return f"{self._function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:16]}"


_BESIDE_THE_SOURCE = Path(__file__).parent / "__pycache__"


def _folders() -> list[Path]:
    """All are searched, and the first that can be written to is."""
    users = Path(user_cache_dir("alb", appauthor=False))
    first = Path(numba.config.CACHE_DIR, "alb") if numba.config.CACHE_DIR else _BESIDE_THE_SOURCE
    return [first, users] if users.is_absolute() else [first]


def _read(path: Path) -> bytes | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return payload if hashlib.sha256(payload).digest() == checksum else None


def _write(path: Path, payload: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{uuid.uuid4().hex}.draft")
    try:
        draft.write_bytes(hashlib.sha256(payload).digest() + payload)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@cache
def _announce_compiling() -> None:
    _log.info("Compiling the parts of the solver that this line needs. This happens only once.")


@cache
def _warn_that_nothing_is_kept() -> None:
    _log.warning(
        "The compiled solver cannot be kept in %s, so every run will compile it again. "
        "Set NUMBA_CACHE_DIR to a folder that you can write to.",
        " or ".join(map(os.fspath, _folders())),
    )
