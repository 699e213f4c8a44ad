"""How kernels are compiled. Nothing is compiled at import."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from alb._solve.kernels import on_demand
from alb._solve.kernels.cache import KernelCache
from alb._solve.kernels.linked_only import LinkedOnly

_Function = TypeVar("_Function", bound=Callable[..., Any])

_INNER = {
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
    "pipeline_class": LinkedOnly,
}

on_demand.install()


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
        compiled._cache = KernelCache(function)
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
