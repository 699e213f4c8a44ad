"""Pose each problem, and store the instance and its root bounds for the solve stage."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from alb._errors import InputError
from alb._files import read
from alb._model.line import Line
from alb._model.origin import Origin
from alb._model.problem import Problem, pose
from alb._pipeline.lab.instances import pack
from alb._pipeline.lab.layout import Layout, load, write
from alb._pipeline.lab.rows import DEFAULTS, Row, typed
from alb._preprocess.build import preprocess
from alb._preprocess.root import examine

_read = lru_cache(maxsize=1)(read)


def run(
    layout: Layout,
    output: Path,
    *,
    lines: str,
    questions: dict[str, tuple[str, dict[str, Any]]],
    sources: dict[str, str],
) -> None:
    stored = load(lines)
    rows: dict[str, Row] = {}
    instances = {}
    for key, (derivation, flags) in sorted(questions.items(), key=lambda item: item[1][0]):
        row = rows[key] = {"source": sources[derivation], **flags, **stored[derivation]}
        if "reason" in row:
            continue
        origin = Origin(**row.pop("origin", {}))
        line = _read(layout.results / row["line"]).read_from(origin)
        try:
            instance = preprocess(line, _posed(line, flags))
        except InputError as error:
            row["reason"] = str(error)
            continue
        instances[key] = instance, examine(instance)
        row |= {"tasks": instance.task_count, "workers": len(line.workers)}
        row["assumptions"] = origin.assumptions
        for name, value in instance.problem.model_dump(mode="json").items():
            row[name] = typed(value) if isinstance(value, str) else value
    write(output, pack(rows, instances))


def _posed(line: Line, flags: dict[str, Any]) -> Problem:
    """A pipeline cannot ask which objective is meant where the file has both givens."""
    defaults = {DEFAULTS[name]: value for name, value in flags.items() if name in DEFAULTS}
    flags = {name: value for name, value in flags.items() if name not in DEFAULTS}
    for name, value in defaults.items():
        if getattr(line, name) is None and not (name == "cycle_time" and "demand" in flags):
            flags.setdefault(name, value)
    undecided = not flags.keys() & {"objective", "cycle_time", "demand", "stations"}
    if undecided and line.cycle_time is not None:
        flags = flags | {"objective": "stations"}
    try:
        return pose(line, **flags)
    except InputError as error:
        hint = "give the experiment a step such as `- labels: {default_cycle_time: 60}`"
        raise InputError(f"{error} ({hint})") from None
