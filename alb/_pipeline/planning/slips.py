"""What a configuration may say but hardly means. Each slip is a warning, since it may be meant."""

import logging
import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from alb._errors import InputError
from alb._model.line import Line
from alb._model.numbers import to_fraction, to_text
from alb._model.options import OPTIONS
from alb._model.problem import spelled_out
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.read import experiment_file
from alb._pipeline.configuration.spelling import hint, nearest, nearest_path
from alb._pipeline.lab.derivations import Derivation, read_file
from alb._pipeline.lab.rows import COLUMNS, DEFAULTS, FLAGS, SIMULATED
from alb._pipeline.planning.cases import matching_files
from alb._pipeline.planning.plan import Plan
from alb._pipeline.planning.runs import Runs
from alb._pipeline.planning.solvers import PLACEHOLDER

#: How alike two words must be, from 0 to 1, for one to pass for a misspelling of the other.
_ALMOST = 0.8
#: A label of the public sets, which only happens to resemble an option.
_NO_SLIP = "variability"
_SCRIPT = re.compile(r"[^-=;&|<>$][^=;&|<>$]*\.(py|sh|jl|r|jar|js|pl|rb|m|mzn|mod)", re.IGNORECASE)
#: The keys of a table or a finding that list labels, and those that map labels to values.
_LISTS = ("rows", "across", "per", "over", "growth")
_CONDITIONS = ("where", "against", "less", "than", "of", "versus")

#: Each label's values.
_Values = dict[str, set[schema.Scalar]]


@cache
def slips(plan: Plan) -> list[str]:
    """Each with its file and its place there."""
    found = []
    for name, experiment in plan.config.experiments.items():
        runs = plan.experiments[name].runs
        own = (
            *_empty_patterns(experiment),
            *_almost_options(runs),
            *_overridden_givens(runs),
            *_missing_programs(experiment),
            *_unknown_labels(experiment, runs),
            *_overlong_runs(runs, plan.config.preset),
        )
        found += [f"warning: {experiment_file(name)}: {slip}" for slip in dict.fromkeys(own)]
    return found


def _empty_patterns(experiment: schema.Experiment) -> Iterator[str]:
    for group, steps in experiment.instances.items():
        for step in steps:
            if isinstance(step, schema.FilesStep) and not matching_files(step.files):
                meant = hint(nearest_path(step.files))
                yield f"instances.{group}: no file matches {step.files!r}{meant}"


def _almost_options(runs: Runs) -> Iterator[str]:
    posing = {*OPTIONS, *DEFAULTS}
    for group, *names in dict.fromkeys((labels["group"], *labels) for labels, _ in runs.entries):
        absent = posing - set(names)
        for name in map(str, names):
            ordinary = f"instances.{group}: the label {name!r} does not pose the problem"
            if name in runs.ordinary:
                yield f"{ordinary}, since the option of that name does not take all its values"
            elif name not in (*posing, _NO_SLIP):
                if (meant := nearest(name, posing, _ALMOST)) in absent:
                    yield ordinary + hint(meant)
            elif name in ("demand", "available") and "cycle_time" not in names:
                for partner in {"demand", "available"} & absent:
                    yield f"{ordinary} without the label {partner!r}"


def _overridden_givens(runs: Runs) -> Iterator[str]:
    """Only for the lab's own files: an experiment on a public set varies its givens on purpose."""
    line_of = cache(lambda key: _quietly_read(runs.derivations[key]))
    files: dict[tuple[schema.Scalar, str], dict[str, Any]] = defaultdict(dict)
    for labels, own in runs.entries:
        for key, flags in (runs.questions[run.question] for _, run in own[:1]):
            derivation = runs.derivations[key]
            is_own = "file" in derivation and "set" not in derivation
            if is_own and flags.keys() & {*DEFAULTS.values(), "demand"} and (line := line_of(key)):
                for given in _overridden(line, flags):
                    files[labels["group"], given][derivation["file"]] = getattr(line, given)
    for (group, given), values in files.items():
        file, value = next(iter(values.items()))
        others = f" and those of {len(values) - 1} more" * (len(values) > 1)
        yield (
            f"instances.{group}: the label {given!r} overrides the {to_text(to_fraction(value))} "
            f"in {file}{others}. The label 'default_{given}' reaches only files that have none."
        )


def _overridden(line: Line, flags: schema.Labels) -> Iterator[str]:
    with suppress(InputError):  # its runs will say what is wrong
        asked = spelled_out({name: flags[name] for name in flags.keys() & OPTIONS}, line.origin)
        for given in DEFAULTS.values():
            own = getattr(line, given)
            if given in asked and own is not None and to_fraction(own) != to_fraction(asked[given]):
                yield given


def _quietly_read(derivation: Derivation) -> Line | None:
    """Its runs will say how a file was read, or why it cannot be."""
    logging.disable(logging.WARNING)
    try:
        with suppress(InputError):
            return read_file(derivation)
        return None
    finally:
        logging.disable(logging.NOTSET)


def _missing_programs(experiment: schema.Experiment) -> Iterator[str]:
    for index, entry in enumerate(experiment.methods):
        for place, argument in enumerate(entry.command or ()):
            if PLACEHOLDER.search(argument):
                continue
            with suppress(OSError, ValueError):  # no file can have such a name
                script = _SCRIPT.fullmatch(argument) if place else not shutil.which(argument)
                if script and not Path(argument).exists():
                    what = "file" if place else "program"
                    meant = hint(nearest_path(argument))
                    yield f"methods[{index}]: there is no {what} {argument!r}{meant}"
                elif script and not place:
                    yield f"methods[{index}]: {argument!r} is not on the PATH or not executable"


def _unknown_labels(experiment: schema.Experiment, runs: Runs) -> Iterator[str]:
    if not runs.entries:
        return
    values: _Values = defaultdict(set, method={entry.label for entry in experiment.methods})
    for labels, _ in runs.entries:
        for name, value in labels.items():
            values[name].add(value)
    known = {*values, *COLUMNS, "entry", *(SIMULATED if experiment.simulation is not None else ())}
    given = experiment.model_dump(include={"tables", "findings"}, exclude_unset=True)
    for section, entries in given.items():
        for title, entry in entries.items():
            for name, wanted in _mentions(entry):
                if name not in known and not name.startswith("stat_"):
                    meant = hint(nearest(name, known))
                    yield f"{section}.{title}: no case has the label {name!r}{meant}"
                elif name in values and name not in FLAGS:
                    yield from (f"{section}.{title}: {s}" for s in _absent(name, wanted, values))


def _mentions(entry: Any) -> Iterator[tuple[str, list[Any]]]:
    """The labels that an entry names at any depth, each with the values that it asks for."""
    for key, value in entry.items() if isinstance(entry, dict) else enumerate(entry):
        if key in _LISTS or key == "match":
            yield from ((name, []) for name in (value if isinstance(value, dict) else _all(value)))
        elif key in _CONDITIONS and isinstance(value, dict):
            yield from ((name, _all(wanted)) for name, wanted in value.items())
        elif key == "method":
            yield key, _all(value)
        elif isinstance(value, dict | list) and key != "published":
            yield from _mentions(value)


def _all(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] * (value is not None)


def _absent(name: str, wanted: list[Any], values: _Values) -> Iterator[str]:
    """A preset may leave a value out on purpose, so only a word that is almost another counts."""
    words = {value for value in values[name] if isinstance(value, str)}
    for word in wanted:
        absent = isinstance(word, str) and word not in words
        if absent and (meant := nearest(word, words - set(map(str, wanted)), 0.7)):
            yield f"no run has the {name} {word!r}{hint(meant)}"


def _overlong_runs(runs: Runs, preset: schema.Preset) -> Iterator[str]:
    for key, solver in runs.solvers.items():
        if solver.time_limit >= preset.job_time_limit:
            yield (
                f"one run of {runs.names[key]} may take {solver.time_limit:g} s, so its jobs ask a "
                f"cluster for more than the preset's job_time_limit of {preset.job_time_limit:g} s"
            )
