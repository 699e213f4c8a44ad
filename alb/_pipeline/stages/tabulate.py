"""Draw one table or plot."""

from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from alb._pipeline.lab.layout import CONFIG, RESOURCES, Layout, load, stamping, write
from alb._pipeline.planning.scope import in_scope
from alb._tabulate.render import render_table
from alb._tabulate.spec import TableSpec


def run(
    layout: Layout,
    stamp: Path,
    *files: Path,
    stem: str,
    given: Any,
    rows: str,
    groups: list[str] | None,
) -> None:
    spec: TableSpec = TypeAdapter(TableSpec).validate_python(given)
    seen = in_scope(load(rows), groups, spec.where)
    rendered = render_table(
        Path(stem).name, spec, seen, results=layout.results, config=CONFIG, data=RESOURCES
    )
    with stamping(stamp):
        for file in files:
            write(file, rendered[str(file).removeprefix(stem)])
