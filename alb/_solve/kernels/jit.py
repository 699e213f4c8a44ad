"""How kernels are compiled. Nothing is compiled at import."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from alb._solve.kernels import on_demand
from alb._solve.kernels.cache import KernelCache
from alb._solve.kernels.compilers import InnerDispatcher, LinkedOnly, OptimisedOnce

_Function = TypeVar("_Function", bound=Callable[..., Any])

_INNER = {
    "error_model": "numpy",
    "_nrt": False,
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
    return _cached(function, _nrt=False, pipeline_class=OptimisedOnce)


def _cached(function: _Function, **options: object) -> _Function:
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
    return _linked(function)


def inline(function: _Function) -> _Function:
    """Like ``inner``, for the small functions of a hot loop: the call itself costs nothing."""
    return _linked(function, forceinline=True)


def approximate(function: _Function) -> _Function:
    """Like ``inline``, and sums of floats may be reordered. Not for what decides a proof."""
    return _linked(function, forceinline=True, fastmath={"reassoc", "nnan", "nsz"})


def _linked(function: _Function, **options: object) -> _Function:
    compiled = numba.njit(function, **_INNER, **options)
    if not numba.config.DISABLE_JIT:
        compiled.__class__ = InnerDispatcher
    return cast(_Function, compiled)
