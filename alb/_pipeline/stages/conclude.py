"""Test an experiment's findings, and list the runs behind each."""

from pathlib import Path
from typing import Any

from alb._files.source import errors_in
from alb._pipeline.lab.layout import CONFIG, RESOURCES, Layout, load, save, stamping, write
from alb._pipeline.lab.rows import to_csv
from alb._tabulate.findings.conclude import conclude
from alb._tabulate.findings.spec import Finding
from alb._tabulate.published import Library


def run(
    layout: Layout,
    stamp: Path,
    conclusions: Path,
    *listings: Path,
    experiment: str,
    given: dict[str, Any],
    labels: list[str],
    rows: str,
) -> None:
    runs, library = load(rows), Library(CONFIG, RESOURCES)
    judged = []
    for name, entry in given.items():
        with errors_in(f"findings.{name}"):
            finding = Finding.model_validate(entry)
            judged.append(
                conclude(experiment, name, finding, runs, labels, layout.results, library)
            )
    with stamping(stamp):
        for dropped in {*listings[0].parent.glob("*.csv")} - {*listings}:
            dropped.unlink()
        for listing, (_, behind) in zip(listings, judged, strict=True):
            write(listing, to_csv([dict(run) for run in behind]))
        save(conclusions, [conclusion.model_dump_json() for conclusion, _ in judged])
