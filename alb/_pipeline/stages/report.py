"""Write the page that ends a run."""

from pathlib import Path
from typing import Any

from alb._pipeline.lab.layout import Layout, load, stamping, write
from alb._tabulate.report.page import render_report


def run(
    layout: Layout,
    stamp: Path,
    page: Path,
    *,
    description: str,
    experiments: list[dict[str, Any]],
    rows: list[str],
) -> None:
    for experiment in experiments:
        experiment["tables"] = {
            name: {Path(file).name.removeprefix(name): Path(file) for file in files}
            for name, files in experiment["tables"]
        }
        experiment["findings"] = []
    everything = [row for path in rows for row in load(path)]
    with stamping(stamp):
        write(page, render_report(layout.preset, description, experiments, everything))
