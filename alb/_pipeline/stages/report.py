"""Write the page that ends a run, and the table of all findings."""

from pathlib import Path
from typing import Any

from alb._pipeline.lab.layout import Layout, load, stamping, write
from alb._tabulate.findings.conclusion import Conclusion, to_csv
from alb._tabulate.report.page import render_report


def run(
    layout: Layout,
    stamp: Path,
    page: Path,
    findings: Path,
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
        stored = load(experiment["findings"]) if experiment["findings"] else []
        experiment["findings"] = [*map(Conclusion.model_validate_json, stored)]
    everything = [row for path in rows for row in load(path)]
    with stamping(stamp):
        write(page, render_report(layout.preset, description, experiments, everything))
        write(findings, to_csv([one for each in experiments for one in each["findings"]]))
