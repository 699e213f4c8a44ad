"""A batch of preprocessed instances in one file: NumPy arrays, and a JSON header for the rest."""

import io
import json
from dataclasses import MISSING, asdict, fields
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from alb._errors import InputError
from alb._model.problem import Problem
from alb._preprocess.instance import Instance
from alb._preprocess.root import Root

INSTANCES_FORMAT = 1
#: The cached properties that the station windows are read from.
_WINDOWS = ("heads", "tails")
_FRACTIONS = ("unit", "cost_unit")
#: The arrays of rules, which are empty unless the rule is in force.
_OPTIONAL = {field.name for field in fields(Instance) if field.default_factory is not MISSING}


def pack(facts: dict[str, Any], instances: dict[str, tuple[Instance, Root]]) -> bytes:
    """Store instances by key, with any ``facts`` that JSON can hold."""
    arrays: dict[str, Any] = {}
    plain = {}
    for key, (instance, root) in instances.items():
        values = {field.name: getattr(instance, field.name) for field in fields(instance)}
        values |= {name: getattr(instance, name) for name in _WINDOWS}
        values = {name: value for name, value in values.items() if not _is_default(name, value)}
        own = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
        arrays |= {f"{key}.{name}": value for name, value in own.items()}
        rest = {name: value for name, value in values.items() if name not in own}
        rest |= {name: str(rest[name]) for name in _FRACTIONS}
        rest["problem"] = instance.problem.model_dump(mode="json")
        plain[key] = {"arrays": list(own), "values": rest, "root": asdict(root)}
    header = json.dumps({"format": INSTANCES_FORMAT, "facts": facts, "instances": plain})
    file = io.BytesIO()
    np.savez_compressed(file, header=np.frombuffer(header.encode(), np.uint8), **arrays)
    return file.getvalue()


def _is_default(name: str, value: Any) -> bool:
    return name in _OPTIONAL and not any(value.shape)


class StoredInstances:
    """A stored batch. An instance is read when it is asked for."""

    def __init__(self, path: Path) -> None:
        self._arrays = np.load(io.BytesIO(path.read_bytes()))
        header = json.loads(self._arrays["header"].tobytes())
        if header["format"] != INSTANCES_FORMAT:
            raise InputError(f"{path}: written by another version of alb: delete it")
        self.facts: dict[str, Any] = header["facts"]
        self._instances = header["instances"]

    def problem(self, key: str) -> dict[str, Any]:
        return dict(self._instances[key]["values"]["problem"])

    def instance(self, key: str) -> tuple[Instance, Root]:
        stored = self._instances[key]
        values: dict[str, Any] = {
            name: tuple(value) if isinstance(value, list) else value
            for name, value in stored["values"].items()
        }
        values |= {name: self._arrays[f"{key}.{name}"] for name in stored["arrays"]}
        values |= {name: Fraction(values[name]) for name in _FRACTIONS if name in values}
        values["problem"] = Problem(**values["problem"])
        windows = {name: values.pop(name) for name in _WINDOWS}
        instance = Instance(**values)
        vars(instance).update(windows)
        return instance, Root(**stored["root"])
