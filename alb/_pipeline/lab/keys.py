"""Content keys. Whatever has the same key need not be computed again."""

import hashlib
import json
import re
from functools import cache
from pathlib import Path

from alb._pipeline.lab.home import PACKAGE

#: Only code that imports this module can reach a method through a family's table.
REGISTRY = "alb._solve.methods"
_TABLE = re.compile(r"^METHODS\b.*= \{[^}]*\}", re.MULTILINE)
_MENTION = re.compile(r"from (alb[\w.]*) import (\([^)]*\)|.*)|(?:import |\")(alb\.[\w.]+)")
_SCRIPT = re.compile(r'with_name\("(\w+)\.py"\)')
_DATA_SUFFIXES = {".css", ".csv", ".html", ".j2", ".jinja", ".json", ".tex", ".toml", ".yaml"}
_encode = json.JSONEncoder(check_circular=False, separators=(",", ":")).encode


def digest(*parts: object) -> str:
    """Hash values that JSON can hold."""
    return digest_bytes(_encode(parts).encode())


def digest_bytes(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:24]


def digest_files(paths: list[Path], folder: Path) -> str:
    return digest(
        sorted((p.relative_to(folder).as_posix(), digest_bytes(p.read_bytes())) for p in paths)
    )


@cache
def code_hash(*modules: str, without: str | None = None) -> str:
    return digest_files(hashed_files(*modules, without=without), PACKAGE)


def hashed_files(*modules: str, without: str | None = None) -> list[Path]:
    """The modules, all that they use of this package, and the data files beside those."""
    sources = set(sources_of(*modules, without=without).values())
    folders = {source.parent for source in sources} - {PACKAGE}
    data = {path for folder in folders for path in _data_files(folder)}
    return [*sources, *data]


def modules_in(package: str) -> list[str]:
    sources = PACKAGE.parent.joinpath(*package.split(".")).rglob("*.py")
    return [".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts) for path in sources]


def sources_of(*modules: str, without: str | None = None) -> dict[str, Path]:
    """Follow imports, quoted modules and scripts, but not into ``without`` or its modules."""
    found = _follow(list(modules), without, method_tables=False)
    return _follow(list(modules), without, method_tables=True) if REGISTRY in found else found


def _follow(waiting: list[str], without: str | None, method_tables: bool) -> dict[str, Path]:
    found: dict[str, Path] = {}
    while waiting:
        name = waiting.pop()
        barred = f"{name}.".startswith(f"{without}.")
        if name not in found and not barred and (source := _source(name)):
            found[name] = source
            waiting += _mentions(source, method_tables)
    return found


@cache
def _source(module: str) -> Path | None:
    """The package's own ``__init__`` is left out: it mentions everything, and does nothing."""
    stem = PACKAGE.parent.joinpath(*module.split("."))
    candidates = (stem.with_suffix(".py"), stem / "__init__.py") if "." in module else ()
    return next((path for path in candidates if path.is_file()), None)


@cache
def _mentions(source: Path, method_tables: bool) -> list[str]:
    text = source.read_text(encoding="utf-8")
    package = ".".join(source.parent.relative_to(PACKAGE.parent).parts)
    modules = [f"{package}.{name}" for name in _SCRIPT.findall(text)]
    for origin, names, module in _MENTION.findall(text if method_tables else _TABLE.sub("", text)):
        modules += [origin or module, *(f"{origin}.{name}" for name in re.findall(r"\w+", names))]
    return modules


@cache
def _data_files(folder: Path) -> list[Path]:
    return [path for path in folder.iterdir() if path.suffix in _DATA_SUFFIXES]
