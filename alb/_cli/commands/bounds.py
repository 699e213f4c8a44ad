"""``alb bounds``: bounds on a line's optimum, each with its time."""

import json
import logging
import math
from collections.abc import Iterator
from statistics import mode
from typing import TYPE_CHECKING, Annotated

from typer import Option, Typer

from alb._cli import options
from alb._errors import InputError

if TYPE_CHECKING:
    from alb._preprocess.instance import Instance
    from alb._solve.papers.bounds import Computed

BOUNDS_FORMAT = 1

_Names = Annotated[
    list[str] | None,
    Option("--bound", metavar="NAME", help="A bound to compute. By default, all that apply."),
]
_Set = Annotated[
    list[str] | None,
    Option("--set", metavar="KEY=VALUE", help="A setting, for each bound that has it."),
]


def register(app: Typer) -> None:
    app.command()(bounds)


@options.posing("objective", "cycle_time", "demand", "available", "stations", "reuse_workers")
@options.reading
def bounds(
    line: options.LineFile,
    asked: options.Asked,
    names: _Names = None,
    settings: _Set = None,
    as_json: options.Json = False,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Compute bounds on the cycle time, the number of stations or the stability radius."""
    from alb._files import read
    from alb._model.problem import pose
    from alb._preprocess.build import preprocess
    from alb._solve.papers.bounds import BOUNDS

    parsed = read(line, **reading)
    problem = pose(parsed, **asked)
    rows = _compute(preprocess(parsed, problem), names, options.key_values("--set", settings))
    if as_json:
        found = {
            name: {"value": None if value == math.inf else value, "seconds": seconds}
            for name, (value, seconds) in rows
        }
        print(
            json.dumps({"format": BOUNDS_FORMAT, "objective": problem.objective, "bounds": found})
        )
        return
    for index, (name, (value, seconds)) in enumerate(rows):
        if not index:
            print(f"{'bound':<9}{problem.objective:>13}{'seconds':>12}")
        shown = "none" if value is None else "no line" if value == math.inf else f"{value:.8g}"
        print(f"{name:<9}{shown:>13}{seconds:>12.6f}  {BOUNDS[name].summary}", flush=True)


def _compute(
    instance: "Instance", names: list[str] | None, settings: dict[str, str]
) -> Iterator[tuple[str, "Computed"]]:
    """A bound that cannot be had is an error only if the user named it."""
    from alb._solve.papers.bounds import compute_bound

    for name, own in _share_out(instance, names, settings).items():
        try:
            yield name, compute_bound(name, instance, own)
        except InputError as error:
            if names:
                raise
            logging.getLogger("alb").warning("%s is left out: %s", name, error)


def _share_out(
    instance: "Instance", names: list[str] | None, settings: dict[str, str]
) -> dict[str, dict[str, str]]:
    """Give each bound its settings, and refuse bad ones before any work."""
    from alb._solve.papers.bounds import BOUNDS, bound_for, bounds_for

    kinds = {name: bound_for(name, instance).settings for name in names or bounds_for(instance)}
    if not kinds:
        objections = (bound.scope.objection(instance) or "" for bound in BOUNDS.values())
        raise InputError(f"no bound covers this problem: most do not cover {mode(objections)}")
    settings = {key.replace("-", "_"): value for key, value in settings.items()}
    known = sorted({key for kind in kinds.values() for key in kind.model_fields})
    if unknown := settings.keys() - known:
        have = ", ".join(known) or "none"
        raise InputError(f"unknown setting {min(unknown)!r}; these bounds have: {have}")
    shares = {}
    for name, kind in kinds.items():
        shares[name] = {key: value for key, value in settings.items() if key in kind.model_fields}
        kind.given(shares[name])
    return shares
