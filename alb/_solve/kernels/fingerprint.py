"""A hash of all that a kernel's machine code depends on.

Numba's own cache sees only the file of a kernel, and so misses an edit to a function that it calls.
"""

import hashlib
import inspect
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np
from numba import types


def fingerprint(function: Callable[..., Any]) -> str:
    """Hash a function's code, and all functions and constants of this package that it reaches."""
    return _digest([_compiler_source(), *_describe(function, set())])


def describe_type(kind: Any) -> str:
    """Spell an argument's type. Numba's own name for a named tuple leaves out its fields."""
    if not isinstance(kind, types.BaseNamedTuple):
        return str(kind)
    members = ", ".join(map(describe_type, kind.types))
    return f"{kind.instance_class.__module__}.{kind.instance_class.__name__}{kind.fields}{members}"


def _digest(parts: list[object]) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


@cache
def _compiler_source() -> str:
    folder = Path(__file__).parent
    return _digest([(folder / name).read_bytes() for name in ("jit.py", "compilers.py")])


def _describe(value: Any, seen: set[int]) -> Iterator[object]:
    if hasattr(value, "targetoptions"):  # a compiled function
        options = value.targetoptions.items()
        yield sorted((key, sorted(it) if isinstance(it, set) else it) for key, it in options)
        value = value.py_func
    value = inspect.unwrap(getattr(value, "_defn", value))  # an intrinsic's definition
    if isinstance(value, np.ndarray):
        yield value.dtype.str, value.shape, value.tobytes()
    elif isinstance(value, tuple):
        for member in value:
            yield from _describe(member, seen)
    elif not callable(value):
        yield value.__name__ if isinstance(value, ModuleType) else value
    else:
        yield value.__module__, getattr(value, "__name__", None)
        if id(value) not in seen and _is_ours(value.__module__):
            seen.add(id(value))
            yield from _describe_definition(value, seen)


def _describe_definition(value: Any, seen: set[int]) -> Iterator[object]:
    if not isinstance(value, FunctionType):
        yield getattr(value, "_fields", None) or Path(inspect.getfile(value)).read_bytes()
        return
    codes = list(_nested(value.__code__))
    for code in codes:
        constants = [each for each in code.co_consts if not isinstance(each, CodeType)]
        yield code.co_code, code.co_names, [each for each in constants if each != value.__doc__]
    yield from _describe(value.__defaults__, seen)
    yield from _describe(tuple(cell.cell_contents for cell in value.__closure__ or ()), seen)
    names = sorted({name for code in codes for name in code.co_names})
    for used in (value.__globals__[name] for name in names if name in value.__globals__):
        yield from _describe(used, seen)
        if isinstance(used, ModuleType) and _is_ours(used.__name__):
            for name in names:
                yield from _describe(vars(used).get(name), seen)


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _is_ours(module: str | None) -> bool:
    return f"{module}.".startswith("alb.")
