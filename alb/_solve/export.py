"""A method's model as the text of an LP or MPS file."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from alb._errors import InputError
from alb._model.numbers import to_text
from alb._preprocess.instance import Instance
from alb._solve.methods import METHODS, load_method, method_for
from alb._solve.mip.formulation import MipMethod, refuse_infeasible
from alb._solve.run import Limits, Run

#: For each extension, PuLP's writer and the mark of a comment.
FORMATS = {".lp": ("writeLP", "\\"), ".mps": ("writeMPS", "*")}

_LONGEST_NAME = 60


def model_text(
    instance: Instance, name: str, settings: Mapping[str, object], extension: str, limits: Limits
) -> str:
    """Build the model of the named method, and head it with a legend."""
    if not isinstance(load_method(name), MipMethod):
        able = [other for other in METHODS if isinstance(load_method(other), MipMethod)]
        raise InputError(f"the method {name} has no model to export: choose from {', '.join(able)}")
    method = method_for(name, instance)
    assert isinstance(method, MipMethod)
    run = Run(instance, limits)
    refuse_infeasible(run)
    problem = method.build(run, method.configure(settings)).model.problem
    writer, mark = FORMATS[extension]
    with TemporaryDirectory(prefix="alb-") as folder:
        getattr(problem, writer)(Path(folder, "model"))
        text = Path(folder, "model").read_text()
    return "".join(f"{mark} {remark}\n" for remark in _legend(instance, name)) + text


def _legend(instance: Instance, method: str) -> Iterator[str]:
    yield f"Written by alb: the model of {method} for the objective {instance.problem.objective}."
    yield f"Times count units of {to_text(instance.unit)}."
    if instance.maximises:
        yield "The objective is minus the radius. A radius above the cycle time is unbounded."
    if instance.problem.objective == "regret":
        yield "This is the first master, before any cut: not yet the whole problem."
    for kind, names in (("task", instance.task_ids), ("worker", instance.worker_names)):
        for number, name in enumerate(names, 1):
            if name is not None:
                yield f"{kind} {number} is {json.dumps(name)[:_LONGEST_NAME]}"
