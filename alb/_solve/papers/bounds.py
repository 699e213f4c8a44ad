"""The papers' bounds by name, each computed alone."""

import math
import time
from collections.abc import Mapping
from typing import NamedTuple

from alb._errors import InputError
from alb._preprocess.instance import Instance
from alb._preprocess.root import examine
from alb._solve.papers.borba import bounds as borba
from alb._solve.papers.bound import Bound
from alb._solve.papers.rossi import radius_bounds as rossi

BOUNDS: dict[str, Bound] = {**borba.BOUNDS, **rossi.BOUNDS}


class Computed(NamedTuple):
    """A bound in the user's units, and its time.

    It is infinite if it shows that no line exists, and None if a radius may be infinite.
    """

    value: float | None
    seconds: float


def bounds_for(instance: Instance) -> list[str]:
    """The names of the bounds that cover an instance."""
    return [name for name, bound in BOUNDS.items() if not bound.scope.objection(instance)]


def bound_for(name: str, instance: Instance) -> Bound:
    """Return the named bound if it covers the instance; else say which bounds do."""
    if name not in BOUNDS:
        raise InputError(f"unknown bound {name!r}: choose from {', '.join(BOUNDS)}")
    if objection := BOUNDS[name].scope.objection(instance):
        able = ", ".join(bounds_for(instance)) or "none"
        raise InputError(f"the bound {name} does not cover {objection}; those that do: {able}")
    return BOUNDS[name]


def compute_bound(
    name: str, instance: Instance, settings: Mapping[str, object] | None = None
) -> Computed:
    """Compute one bound, or raise ``InputError``. The time leaves out compilation."""
    bound = bound_for(name, instance)
    configured = bound.settings.given(settings or {})
    if examine(instance).infeasible:
        return Computed(math.inf, 0.0)
    bound.warm_up()
    started = time.perf_counter()
    value = bound.compute(instance, configured)
    seconds = time.perf_counter() - started
    unit = 1 if instance.problem.objective == "stations" else instance.unit
    return Computed(None if value is None else float(value * unit), seconds)
