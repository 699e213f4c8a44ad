"""One module per kind of job. Each has ``run(layout, *outputs, **arguments)``."""

from importlib import import_module
from pathlib import Path
from typing import Any

from alb._pipeline.lab.layout import Layout


def perform(stage: str, preset: str, outputs: list[str], arguments: dict[str, Any]) -> None:
    import_module(f"{__name__}.{stage}").run(Layout(preset), *map(Path, outputs), **arguments)
