"""An entry of ``methods`` with its limits filled in and its code hashed."""

import glob
import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from alb._errors import InputError
from alb._pipeline.configuration import schema
from alb._pipeline.configuration.spelling import hint, nearest_path
from alb._pipeline.lab.keys import REGISTRY, code_hash, digest, digest_bytes, modules_in
from alb._solve.method import Settings
from alb._solve.methods import METHODS, load_method

PLACEHOLDERS = (
    *("line", "problem", "flags", "result", "python"),
    *("time_limit", "memory_limit", "threads", "seed"),
)
PLACEHOLDER = re.compile(r"(?<!\$)\{(\w+)\}")

_FRAME = ("alb._solve.driver", "alb._preprocess.build", "alb._pipeline.lab.instances")
_BOUNDS = "alb._solve.papers.bounds"


class Solver(NamedTuple):
    """All that decides a result, but for the line, the problem and the seed."""

    kind: Literal["method", "bound", "command"]
    #: The name of the method or bound, or the arguments of the command.
    what: Any
    settings: dict[str, Any]
    threads: int
    time_limit: float
    memory_limit: float
    code: str
    #: A command's further files, whose contents are part of ``code``.
    sources: Sequence[str] = ()

    @property
    def name(self) -> str:
        return "command" if self.kind == "command" else str(self.what)

    @property
    def columns(self) -> dict[str, Any]:
        """Its part of a run's row."""
        return {
            "solver": self.name,
            "settings": json.dumps(self.settings) if self.settings else None,
            "threads": self.threads,
            "time_limit": self.time_limit,
            "memory_limit": self.memory_limit,
            "code_hash": self.code,
        }

    @property
    def most_seconds(self) -> float:
        """A run that takes longer is ended. The margin is for starting up and reading."""
        return 1.1 * self.time_limit + 30

    @property
    def most_bytes(self) -> float:
        """A run that holds more is ended. The margin is for Python and the libraries."""
        return (1.25 * self.memory_limit + 0.5) * 2**30


def resolve(
    entry: schema.MethodEntry, experiment: schema.Experiment, preset: schema.Preset
) -> Solver:
    """Validate an entry, or raise ``InputError``."""
    kind: Literal["method", "bound", "command"]
    settings = entry.settings
    if entry.command:
        kind = "command"
        _check_command(entry.command)
    elif entry.bound:
        kind = "bound"
        model = _bound_settings(entry.bound)
        model.given(settings := _with_mip_solver(settings, model, preset))
    else:
        kind = "method"
        if settings or preset.mip_solver != "cbc" or entry.method not in METHODS:  # else no import
            method = load_method(str(entry.method))
            method.configure(settings := _with_mip_solver(settings, method.settings, preset))
    what = getattr(entry, kind)
    return Solver(
        kind,
        what,
        dict(sorted(settings.items())),
        entry.threads,
        float(entry.time_limit or experiment.time_limit or preset.time_limit),
        float(entry.memory_limit or experiment.memory_limit or preset.memory_limit),
        code_of(kind, what, entry.sources),
        entry.sources,
    )


def _with_mip_solver(
    settings: dict[str, Any], model: type[Settings], preset: schema.Preset
) -> dict[str, Any]:
    """CBC is each method's own default, and an entry's choice outranks the preset's."""
    chosen = preset.mip_solver != "cbc" and "solver" in model.model_fields
    return {"solver": preset.mip_solver, **settings} if chosen else settings


def code_of(kind: str, what: Any, sources: Sequence[str]) -> str:
    """Hash the code that a solver runs, and no other solver's."""
    if kind == "command":
        return digest([_named_code(argument) for argument in what] + [*map(_source_code, sources)])
    entry = _BOUNDS if kind == "bound" else METHODS[what]
    frame = code_hash(*_FRAME, without=REGISTRY)
    return digest(entry, code_hash(entry.partition(":")[0]), frame)


def _source_code(pattern: str) -> str:
    """Hidden files and Python's caches do not count, since running may change them."""
    patterns = (glob.escape(pattern), pattern, f"{glob.escape(pattern)}/**")
    names = {name for one in patterns for name in glob.glob(one, recursive=True)}  # noqa: PTH207
    paths = [path for path in map(Path, sorted(names)) if "__pycache__" not in path.parts]
    if not (files := [path for path in paths if path.is_file()]):
        raise InputError(f"sources: no file matches {pattern!r}{hint(nearest_path(pattern))}")
    try:
        return digest([(path.as_posix(), digest_bytes(path.read_bytes())) for path in files])
    except OSError as error:
        raise InputError(f"sources: {error.filename}: {error.strerror}") from None


def _named_code(argument: str) -> str | None:
    if re.fullmatch(r"alb(\.\w+)*", argument):
        return code_hash(argument, *modules_in(argument))  # a program loads some by their names
    try:
        return digest_bytes(Path(argument).read_bytes()) if Path(argument).is_file() else None
    except (OSError, ValueError):  # no file can have such a name
        return None


def _check_command(command: list[str]) -> None:
    for argument in command:
        for name in PLACEHOLDER.findall(argument):
            if name not in PLACEHOLDERS:
                known = ", ".join(f"{{{other}}}" for other in PLACEHOLDERS)
                raise InputError(f"unknown placeholder {{{name}}}: choose from {known}")
            if name == "flags" and argument != "{flags}":
                raise InputError("{flags} must be an argument of its own")
    if not any("{line}" in argument for argument in command):
        raise InputError("the command needs the placeholder {line}")


def _bound_settings(name: str) -> type[Settings]:
    from alb._solve.papers.bounds import BOUNDS

    if name not in BOUNDS:
        raise InputError(f"unknown bound {name!r}: choose from {', '.join(BOUNDS)}")
    return BOUNDS[name].settings
