"""How kernels are compiled and cached. Nothing is compiled at import."""

import hashlib
import logging
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching
from numba.core.runtime import rtsys

from alb._solve.kernels.linked_only import LinkedOnly

_Function = TypeVar("_Function", bound=Callable[..., Any])

_PACKAGE_PARENT = Path(__file__).parents[3]
_IMPORT = re.compile(r"^from (alb[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_INNER = {
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "pipeline_class": LinkedOnly,
}


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls. It is cached, may allocate, and frees the GIL."""
    return _cached(function)


def lean_kernel(function: _Function) -> _Function:
    """Like ``kernel``, but with the limits and the speed of ``inner``."""
    return _cached(function, _nrt=False)


def _cached(function: _Function, **options: bool) -> _Function:
    compiled = numba.njit(
        function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options
    )
    if not numba.config.DISABLE_JIT:
        compiled._cache = _Cache(function)
    return cast(_Function, compiled)


def inner(function: _Function) -> _Function:
    """Compile a function that only kernels call.

    It can neither allocate, nor assign one array to a slice of another, nor return an array. In
    exchange it counts no references, which would dominate the time of a small function.
    """
    return cast(_Function, numba.njit(function, _nrt=False, **_INNER))


def inline(function: _Function) -> _Function:
    """Like ``inner``, for the small functions of a hot loop: the call itself costs nothing."""
    return cast(_Function, numba.njit(function, _nrt=False, forceinline=True, **_INNER))


def approximate(function: _Function) -> _Function:
    """Like ``inline``, and sums of floats may be reordered. Not for what decides a proof."""
    relaxed = {"reassoc", "nnan", "nsz"}
    return cast(
        _Function, numba.njit(function, _nrt=False, forceinline=True, fastmath=relaxed, **_INNER)
    )


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    """Numba's cache sees only a kernel's own file. This one sees the kernels that it calls, too."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = _stamp(function.__module__)
        if numba.config.CACHE_DIR:  # a folder that several installations may share
            self._cache_path = str(Path(numba.config.CACHE_DIR, f"alb-{stamp[:24]}"))
        self._cache_file = caching.IndexDataCacheFile(
            self._cache_path, self._impl.filename_base, stamp
        )

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Numba would first import all that it needs to compile, which doubles the start-up time.
        rtsys.initialize(context)
        loaded = None
        with self._guard_against_spurious_io_errors():
            loaded = self._load_overload(signature, context)
        if loaded is None:
            _announce_compiling()
        return loaded

    def save_overload(self, signature: Any, compiled: Any) -> None:
        Path(self._cache_path).mkdir(parents=True, exist_ok=True)
        super().save_overload(signature, compiled)


@cache
def _announce_compiling() -> None:
    logging.getLogger("alb").info(
        "Compiling the solver. This happens once and takes up to a minute."
    )


@cache
def _stamp(module: str) -> str:
    """Hash the source of a module and of all that it imports from this package."""
    sources: dict[str, str] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        if name not in sources:
            sources[name], imported = _source(name)
            waiting += imported
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()


@cache
def _source(module: str) -> tuple[str, list[str]]:
    path = _PACKAGE_PARENT.joinpath(*module.split(".")).with_suffix(".py")
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    imported = []
    for origin, names in _IMPORT.findall(text):
        imported += [origin, *(f"{origin}.{name}" for name in re.findall(r"\w+", names))]
    return text, imported
