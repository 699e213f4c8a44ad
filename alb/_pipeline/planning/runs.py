"""An experiment's runs: each of its methods, with each seed, on each case that fits."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError
from alb._files.source import errors_in
from alb._model.options import OPTIONS, Switch
from alb._model.origin import Origin
from alb._model.problem import OBJECTIVES, Problem, spelled_out
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.expressions import fitting
from alb._pipeline.configuration.read import validated
from alb._pipeline.configuration.schema import Labels, Scalar
from alb._pipeline.lab.derivations import Derivation, source_of
from alb._pipeline.lab.keys import digest
from alb._pipeline.lab.rows import DEFAULTS, FIRST_FLAGS, FLAGS
from alb._pipeline.planning.cases import cases_of
from alb._pipeline.planning.solvers import Solver, resolve


class Run(NamedTuple):
    """The keys of a question and a solver, and a seed."""

    question: str
    solver: str
    seed: int


class Question(NamedTuple):
    """The key of a derivation, and the flags that pose the problem."""

    derivation: str
    flags: Labels


#: A case's labels, and its runs with the label of each one's method.
Entry = tuple[Labels, list[tuple[str, Run]]]


@dataclass
class Runs:
    """Labels are kept apart from the work, so that changing one solves nothing again."""

    derivations: dict[str, Derivation] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    questions: dict[str, Question] = field(default_factory=dict)
    solvers: dict[str, Solver] = field(default_factory=dict)
    #: What to call each solver in messages.
    names: dict[str, str] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    #: The labels that have an option's name, and values that it does not take.
    ordinary: list[str] = field(default_factory=list)

    def ask(self, derivation: Derivation, cases: list[Labels]) -> list[str]:
        """Note the questions of some cases on one line, and return their keys."""
        key = digest(derivation)
        self.derivations[key], self.sources[key] = derivation, source_of(derivation)
        asked = []
        for labels in cases:
            flags = _flags(labels, self.ordinary)
            _check_flags(**flags)
            asked.append(digest(key, flags))
            self.questions[asked[-1]] = Question(key, flags)
        return asked

    def distinct(self) -> list[Run]:
        return list(dict.fromkeys(run for _, runs in self.entries for _, run in runs))

    def source(self, run: Run) -> str:
        return self.sources[self.questions[run.question].derivation]


def runs_of(experiment: schema.Experiment, preset: schema.Preset, data: Path) -> Runs:
    groups = cases_of(experiment, data)
    runs = Runs(ordinary=_ordinary([case.labels for cases in groups.values() for case in cases]))
    entries = runs.entries
    asked = []
    for group, cases in groups.items():
        entries += [({"group": group} | case.labels, []) for case in cases]
        with errors_in(f"instances.{group}"):
            for derivation, alike in groupby(cases, key=lambda case: case.derivation):
                asked += runs.ask(derivation, [case.labels for case in alike])

    for index, method in enumerate(experiment.methods):
        with errors_in(f"methods[{index}]"):
            solver = resolve(method, experiment, preset)
            fits = fitting(method.where, [labels for labels, _ in entries])
        runs.solvers[key := digest(solver)] = solver
        runs.names.setdefault(key, method.label)
        for (_, own), asks, fit in zip(entries, asked, fits, strict=True):
            own += [(method.label, Run(asks, key, seed)) for seed in method.seeds if fit]
    if len({method.label for method in experiment.methods}) < len(experiment.methods):
        _refuse_shared_labels(entries)
    return runs


def _ordinary(cases: list[Labels]) -> list[str]:
    def takes(name: str, value: Scalar) -> bool:
        if isinstance(OPTIONS[name], Switch):
            return isinstance(value, bool)
        with suppress(InputError):
            _check_flags(**{name: value})
            return True
        return False

    return [
        name
        for name in FLAGS
        if name not in FIRST_FLAGS
        and not all(takes(name, v) for v in {labels.get(name) for labels in cases} - {None})
    ]


def _flags(labels: Labels, ordinary: list[str]) -> Labels:
    """The labels that pose the problem. A ``demand`` is ordinary unless it sets the cycle time."""
    names = [name for name in (*OPTIONS, *DEFAULTS) if labels.get(name) is not None]
    if "cycle_time" in names or not {*names} >= {"demand", "available"}:
        names = [name for name in names if name in FLAGS or name in DEFAULTS]
    return {name: labels[name] for name in names if name not in ordinary}


@cache
def _check_flags(**flags: Scalar) -> None:
    """Refuse what is wrong whatever the line. The line may supply the givens."""
    if flags.get("objective", "stations") not in OBJECTIVES:
        choices = ", ".join(OBJECTIVES)
        raise InputError(f"unknown objective {flags['objective']!r}: choose from {choices}")
    any_table = Origin(unit="s", decimal_commas=True)
    givens = spelled_out({flag: flags.pop(name, 1) for name, flag in DEFAULTS.items()}, any_table)
    validated(Problem, {"objective": "stations"} | givens | spelled_out(flags, any_table))


def _refuse_shared_labels(entries: list[Entry]) -> None:
    for labels, runs in entries:
        for (label, _), count in Counter((label, run.seed) for label, run in runs).items():
            if count > 1:
                raise InputError(
                    f"methods: two entries run on {labels['instance']} as {label!r}: "
                    "give one of them another label"
                )
