"""How a case gets its line."""

from typing import Any

from alb._files import read
from alb._model.line import Line
from alb._pipeline.lab.layout import RESOURCES

#: ``file``, ``digest`` and the reader's options, then ``recipes`` in order. ``set`` if public.
Origin = dict[str, Any]


def source_of(origin: Origin) -> str:
    """Spell the file and the recipes."""
    parts = [origin["file"].removeprefix(f"{RESOURCES}/")] if "file" in origin else []
    for recipe, parameters, seed in origin.get("recipes", ()):
        given = (f"{key}={value}" for key, value in (parameters | {"seed": seed}).items())
        parts.append(f"{recipe}({' '.join(given)})")
    return " > ".join(parts)


def read_file(origin: Origin) -> Line:
    return read(origin["file"], columns=origin.get("columns"), sheet=origin.get("sheet"))
