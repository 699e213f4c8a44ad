"""``--output``: the extension chooses the format. Renderers are imported only when used."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from alb._errors import InputError
from alb._files.atomic import refuse_input, write_atomically

if TYPE_CHECKING:
    from alb._draw.plan import Plan
    from alb._draw.scene import Scene
    from alb._draw.sweep import Sweep

PICTURES = (".svg", ".png")
PLAN_FORMATS = (".json", ".csv", ".xlsx", ".html", *PICTURES)
SWEEP_FORMATS = (".json", ".csv", ".xlsx", *PICTURES)


def refuse_unwritable(paths: Sequence[Path], formats: Sequence[str], *inputs: Path) -> None:
    """Refuse before any work is done what could not be written after it."""
    for path in paths:
        if path.suffix.lower() not in formats:
            raise InputError(f"{path}: the extension must be one of {', '.join(formats)}")
        try:
            refuse_input(path, inputs)
            if not path.parent.is_dir():
                raise InputError(f"{path}: cannot write: there is no folder {path.parent}")
            if path.exists() and not path.is_file():
                raise InputError(f"{path}: cannot write: this is not an ordinary file")
        except OSError as error:
            raise InputError(f"{path}: cannot write: {error.strerror}") from None
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"{path}: cannot write in the folder {path.parent}")


def write_plan(path: Path, plan: "Plan", *, graph: bool = False) -> None:
    """A picture is the load chart, or the precedence graph if ``graph`` is set."""
    content: str | bytes
    match path.suffix.lower():
        case ".json":
            from alb._files.results import result_to_json

            content = result_to_json(plan.result)
        case ".csv":
            from alb._draw import sheets, tables

            content = sheets.to_csv(tables.tasks_table(plan))
        case ".xlsx":
            from alb._draw.workbook import plan_workbook

            content = plan_workbook(plan)
        case ".html":
            from alb._draw.page import to_html

            content = to_html(plan)
        case _ if not plan.posts:
            logging.getLogger("alb").warning("%s is not written: there is no line to draw", path)
            return
        case _ if graph:
            from alb._draw.graph import precedence_chart

            content = _picture(path, precedence_chart(plan))
        case _:
            from alb._draw.loads import load_chart

            content = _picture(path, load_chart(plan))
    write_atomically(path, content)


def write_sweep(path: Path, sweep: "Sweep") -> None:
    from alb._draw import sheets
    from alb._draw.sweep import sweep_json, sweep_table
    from alb._draw.tradeoff import sweep_chart

    content: str | bytes
    match path.suffix.lower():
        case ".json":
            content = sweep_json(sweep)
        case ".csv":
            content = sheets.to_csv(sweep_table(sweep))
        case ".xlsx":
            content = sheets.to_xlsx(sheets.to_workbook({"Sweep": sweep_table(sweep)}))
        case _:
            content = _picture(path, sweep_chart(sweep))
    write_atomically(path, content)


def _picture(path: Path, scene: "Scene") -> str | bytes:
    if path.suffix.lower() == ".png":
        from alb._draw.png import to_png

        return to_png(scene)
    from alb._draw.svg import to_svg

    return to_svg(scene)
