"""How a case gets its line."""

from typing import Any

from alb._files import read
from alb._model.line import Line
from alb._pipeline.lab.layout import RESOURCES

#: ``file``, its ``reading`` options, and the ``digests`` of all files behind it; then ``recipes``
#: in order. A public file has its ``set``.
Derivation = dict[str, Any]


def source_of(derivation: Derivation) -> str:
    """Spell the file and the recipes."""
    parts = [derivation["file"].removeprefix(f"{RESOURCES}/")] if "file" in derivation else []
    for recipe, parameters, seed in derivation.get("recipes", ()):
        given = (f"{key}={value}" for key, value in (parameters | {"seed": seed}).items())
        parts.append(f"{recipe}({' '.join(given)})")
    return " > ".join(parts)


def read_file(derivation: Derivation) -> Line:
    return read(derivation["file"], **derivation.get("reading", {}))
