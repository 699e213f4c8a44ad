"""Follow an experiment's steps to its cases. No line is read or generated yet."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import NamedTuple

from alb._errors import InputError
from alb._files import files_behind
from alb._files.source import errors_in, load_bytes
from alb._generate.recipe import Source
from alb._generate.recipes import configure
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.expressions import evaluate, fitting, refuse_unknown_labels, scalar
from alb._pipeline.configuration.schema import Labels
from alb._pipeline.configuration.spelling import hint, nearest_path
from alb._pipeline.lab.datasets import BOUNDS, checksum, manifest
from alb._pipeline.lab.derivations import Derivation, source_of
from alb._pipeline.lab.keys import digest
from alb._pipeline.lab.layout import CONFIG, RESOURCES
from alb._pipeline.lab.rows import RESERVED, read_csv, typed

_log = logging.getLogger("alb")


class Case(NamedTuple):
    derivation: Derivation
    labels: Labels

    def labelled(self, labels: Labels) -> "Case":
        return Case(self.derivation, self.labels | labels)


def cases_of(experiment: schema.Experiment, data: Path) -> dict[str, list[Case]]:
    """The cases of each group. ``data`` is the folder that may hold ``bounds/``."""
    groups: dict[str, list[Case]] = {}
    for name, steps in experiment.instances.items():
        cases = [Case({}, {})]
        for index, step in enumerate(steps):
            with errors_in(f"instances.{name}[{index}]"):
                cases = _follow(step, cases, groups, data)
        if not all(case.derivation for case in cases):
            raise InputError(f"instances.{name}: no step gives a line: add data, files or recipe")
        groups[name] = cases
    return groups


def _follow(
    step: schema.Step, cases: list[Case], groups: dict[str, list[Case]], data: Path
) -> list[Case]:
    match step:
        case schema.DataStep():
            return _start(cases, _public_files(step.data))
        case schema.FilesStep():
            return _start(cases, _own_files(step))
        case schema.GroupStep():
            if step.group not in groups:
                raise InputError(f"there is no group {step.group!r} before this one")
            return _start(cases, groups[step.group])
        case schema.RecipeStep():
            return _with_recipe(step, cases)
        case schema.LabelsStep():
            return _grid({name: [value] for name, value in step.labels.items()}, cases)
        case schema.GridStep():
            return _grid(step.grid, cases)
        case schema.JoinStep():
            return _join(step, cases, data)
        case schema.WhereStep():
            fits = fitting(step.where, [case.labels for case in cases])
            return [case for case, fit in zip(cases, fits, strict=True) if fit]
        case schema.SampleStep():
            return _sample(step, cases)


def _start(cases: list[Case], lines: list[Case]) -> list[Case]:
    if any(case.derivation for case in cases):
        raise InputError("these cases have lines already: start another group")
    return [Case(line.derivation, case.labels | line.labels) for case in cases for line in lines]


def _public_files(name: str) -> list[Case]:
    cases = []
    for entry in manifest(name):
        if entry["tasks"]:
            file = f"{RESOURCES}/{name}/{entry['file']}"
            labels = {key: typed(cell) for key, cell in entry.items() if cell and key != "digest"}
            derivation = {"set": name, "file": file, "digests": {file: entry["digest"]}}
            cases.append(Case(derivation, {"instance": Path(file).stem} | labels))
    return cases


def matching_files(pattern: str) -> list[Path]:
    if not pattern or Path(pattern).is_absolute():
        raise InputError("files: give a pattern relative to the lab, such as instances/**/*")
    try:
        paths = sorted(Path().glob(pattern))
    except ValueError as error:
        raise InputError(f"files: {error}") from None
    return [path for path in paths if path.is_file() and _may_be_a_line(path)]


def _may_be_a_line(path: Path) -> bool:
    hidden = any(part.startswith((".", "~$")) and part != ".." for part in path.parts)
    return not hidden and path.name != "README.md"


def _own_files(step: schema.FilesStep) -> list[Case]:
    """A file that only holds another's arcs or skills is no case."""
    behind = {path: files_behind(path, step.reading) for path in matching_files(step.files)}
    aids = {aid.resolve() for _, *own in behind.values() for aid in own}
    cases = []
    for path, files in behind.items():
        if path.resolve() not in aids:
            digests = {file.as_posix(): _checksum_of(file) for file in files}
            derivation = {
                "file": path.as_posix(),
                "digests": digests,
                "reading": step.reading.given,
            }
            name = Path(*path.parts[1:] or path.parts).as_posix()
            cases.append(Case(derivation, {"file": path.as_posix(), "instance": name}))
    if not cases and not any(sign in step.files for sign in "*?["):
        raise InputError(f"there is no file {step.files}{hint(nearest_path(step.files))}")
    return cases


def _checksum_of(path: Path) -> str:
    with errors_in(path):
        return checksum(load_bytes(path))


def _with_recipe(step: schema.RecipeStep, cases: list[Case]) -> list[Case]:
    starts: dict[str, bool] = {}  # by parameters, so that each is validated once
    derived = []
    fits = fitting(step.where, [case.labels for case in cases])
    for (derivation, labels), fit in zip(cases, fits, strict=True):
        if not fit:
            derived.append(Case(derivation, labels))
            continue
        recipe, parameters, seed = evaluate([step.recipe, step.parameters, step.seed], labels)
        if (spelt := repr((recipe, parameters))) not in starts:
            starts[spelt] = isinstance(configure(str(recipe), parameters), Source)
        if starts[spelt] == bool(derivation):
            rule = "makes a new line, so none may come" if derivation else "needs a line"
            raise InputError(f"the recipe {recipe} {rule} before it")
        if not isinstance(seed, int):
            raise InputError(f"seed: {seed!r} is not a whole number")
        recipes = [*derivation.get("recipes", ()), (recipe, parameters, seed)]
        name = f"{labels.get('instance', recipe)}-{digest(recipes[-1])[:5]}"
        marks: Labels = {"instance": name} | ({"stand_in": True} if step.stand_in else {})
        derived.append(Case(derivation | {"recipes": recipes}, labels | marks))
    return derived


def _grid(grid: dict[str, list[schema.Scalar]], cases: list[Case]) -> list[Case]:
    _refuse_reserved(grid)
    combined = []
    for case, values in product(cases, product(*grid.values())):
        labels = dict(case.labels)
        for name, value in zip(grid, values, strict=True):
            labels[name] = scalar(value, labels)
        combined.append(Case(case.derivation, labels))
    return combined


def _join(step: schema.JoinStep, cases: list[Case], data: Path) -> list[Case]:
    optional = step.join.startswith(f"{BOUNDS}/")
    path = (data if optional else CONFIG) / step.join
    if optional and not path.is_file():
        _log.warning("Cases are left out: they need %s in the folder given by --data.", step.join)
        return []
    take = step.take if isinstance(step.take, dict) else {name: name for name in step.take}
    _refuse_reserved(take)
    refuse_unknown_labels(step.match, [case.labels for case in cases])
    partners: dict[tuple[object, ...], list[Labels]] = defaultdict(list)
    for row in read_csv(path):
        if missing := {*step.match, *take.values()} - row.keys():
            raise InputError(f"{path} has no column {min(missing)!r}")
        labels: Labels = {label: typed(row[column]) for label, column in take.items()}
        if labels not in (found := partners[tuple(typed(row[name]) for name in step.match)]):
            found.append(labels)
    return [
        case.labelled(labels)
        for case in cases
        for labels in partners[tuple(case.labels.get(name) for name in step.match)]
    ]


def _sample(step: schema.SampleStep, cases: list[Case]) -> list[Case]:
    """Rank by a hash, so that a larger sample contains the smaller one."""
    refuse_unknown_labels(step.per, [case.labels for case in cases])
    strata = defaultdict(list)
    for index, (derivation, labels) in enumerate(cases):
        rank = digest(step.seed, source_of(derivation), labels)
        strata[tuple(labels.get(name) for name in step.per)].append((rank, index))
    kept = sorted(index for ranks in strata.values() for _, index in sorted(ranks)[: step.sample])
    if len(kept) == len(cases):
        return cases
    return [cases[index].labelled({"sampled": True}) for index in kept]


def _refuse_reserved(names: Iterable[str]) -> None:
    for name in names:
        if name in RESERVED or name.startswith("stat_"):
            raise InputError(f"{name!r} is a column of runs.csv: give the label another name")
