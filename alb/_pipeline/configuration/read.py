"""Read the lab's configuration for one preset."""

import re
from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, get_args

import yaml
from pydantic import BaseModel, TypeAdapter, ValidationError

from alb._errors import InputError
from alb._files.source import decode, errors_in, load_bytes
from alb._files.validate import key_path
from alb._pipeline.configuration.schema import STEPS, Config, Experiment, FileName, Preset
from alb._pipeline.configuration.spelling import hint, nearest
from alb._pipeline.lab.layout import CONFIG

_ABSENT = object()
_adapter = cache(TypeAdapter)
_DURATIONS = ("cycle_time", "default_cycle_time", "available")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Configuration(NamedTuple):
    preset_name: str
    preset: Preset
    experiments: dict[str, Experiment]


def read_configuration(preset: str | None, mip_solver: str | None = None) -> Configuration:
    path = CONFIG / "config.yaml"
    if not path.is_file():
        raise InputError(f"there is no {path} here: make a lab folder with `alb init DIR`")
    with errors_in(path):
        config: Config = validated(Config, _read(path))
        name = preset or config.preset
        if name not in config.presets:
            raise InputError(f"unknown preset {name!r}: choose from {', '.join(config.presets)}")
        files = _experiment_files()
        chosen = config.presets[name].experiments
        for wanted in chosen or ():
            if wanted not in files:
                raise InputError(f"presets.{name}.experiments: there is no experiment {wanted!r}")

    experiments = {}
    for stem, file in files.items():
        if chosen is None or stem in chosen:
            with errors_in(file):
                if experiment := _experiment(file, name, config.presets):
                    experiments[validated(FileName, stem)] = experiment
    flags = {"mip_solver": mip_solver} if mip_solver else {}
    flagged = validated(Preset, config.presets[name].model_dump() | flags)
    return Configuration(name, flagged, experiments)


def experiment_file(name: str) -> Path:
    return _experiment_files()[name]


def validated(kind: Any, data: object) -> Any:
    """Build a type from plain data, or say where and why that fails."""
    try:
        return _adapter(kind).validate_python(data)
    except ValidationError as error:
        faults = error.errors()
    # A misspelt key is also a missing one, and the misspelling is the better message.
    fault = next((fault for fault in faults if fault["type"] == "extra_forbidden"), faults[0])
    place = fault["loc"]
    if place[:1] == ("instances",) and len(place) > 3 and place[3] in STEPS:
        place = place[:3] + place[4:]  # pydantic names the kind of step there
    causes = {"extra_forbidden": "unknown key", "missing": "this key is missing"}
    cause = causes.get(fault["type"], fault["msg"].removeprefix("Value error, "))
    if fault["type"] == "extra_forbidden":
        cause += hint(nearest(str(place[-1]), _keys(kind) - {place[-1]}))
    elif place[-1:] == ("[key]",) and fault["type"] == "string_pattern_mismatch":
        place, cause = place[:-1], cause + hint(re.sub(r"\W", "_", str(place[-2])))
    raise InputError(": ".join(filter(None, (key_path(place), cause))))


def _keys(kind: Any) -> set[str]:
    """The keys of a type, at any depth."""
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        fields = kind.model_fields.items()
        return {key for name, f in fields for key in (f.alias or name, *_keys(f.annotation))}
    return {key for part in get_args(kind) for key in _keys(part)}


def _experiment_files() -> dict[str, Path]:
    files: dict[str, Path] = {}
    for path in sorted((CONFIG / "experiments").glob("[!.]*.y*ml")):
        if files.setdefault(path.stem, path) != path:
            raise InputError(f"{files[path.stem]} and {path} have the same name")
    return files


def _experiment(file: Path, preset: str, presets: Collection[str]) -> Experiment | None:
    data = _read(file)
    if isinstance(data, dict) and isinstance(data.get("presets"), list):
        _refuse_unknown_presets("presets", data["presets"], presets)
        if preset not in data["presets"]:
            return None
    experiment: Experiment = validated(Experiment, _for_preset(data, preset, presets))
    return experiment


def _for_preset(data: Any, preset: str, presets: Collection[str]) -> Any:
    """Resolve each ``by_preset``, and drop what has no value in this preset."""
    if isinstance(data, list):
        items = (_for_preset(item, preset, presets) for item in data)
        return [item for item in items if item is not _ABSENT]
    if not isinstance(data, dict):
        return data
    if "by_preset" not in data:
        pairs = ((key, _for_preset(value, preset, presets)) for key, value in data.items())
        return {key: value for key, value in pairs if value is not _ABSENT}
    choices = data["by_preset"]
    if len(data) > 1 or not isinstance(choices, dict):
        raise InputError("by_preset stands alone, and maps presets to values")
    _refuse_unknown_presets("by_preset", [name for name in choices if name != "else"], presets)
    return _for_preset(choices.get(preset, choices.get("else", _ABSENT)), preset, presets)


def _refuse_unknown_presets(key: str, names: list[Any], presets: Collection[str]) -> None:
    for name in names:
        if str(name) not in presets:
            raise InputError(f"{key}: unknown preset {name!r}: choose from {', '.join(presets)}")


def _read(path: Path) -> Any:
    text = decode(load_bytes(path))[0]
    try:
        document = yaml.compose(text, _LOADER)
        _vet(document, set())
        return document and _LOADER("").construct_document(document)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"line {mark.line + 1}, column {mark.column + 1}: " if mark else ""
        raise InputError(f"{where}not valid YAML: {getattr(error, 'problem', error)}") from None


def _vet(node: yaml.Node | None, visited: set[int]) -> None:
    """PyYAML would silently keep the last of two equal keys, and take a time of 1:45 for 105."""
    if not isinstance(node, yaml.CollectionNode) or id(node) in visited:
        return
    visited.add(id(node))
    keys = set()
    for child in node.value:
        if isinstance(node, yaml.MappingNode):
            key, child = child
            if (name := str(key.value)) in keys:
                raise InputError(f"line {key.start_mark.line + 1}: the key {name!r} is repeated")
            keys.add(name)
            if name in _DURATIONS:
                for item in child.value if isinstance(child, yaml.SequenceNode) else [child]:
                    if isinstance(item, yaml.ScalarNode) and ":" in item.value:
                        item.tag = "tag:yaml.org,2002:str"
        _vet(child, visited)
