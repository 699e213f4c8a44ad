"""Fill the templates: what holds, each finding, the tables, and where the runs come from."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from alb._tabulate.findings import conclusion
from alb._tabulate.panels import panels, spans
from alb._tabulate.report.interval_plot import interval_plot, number
from alb._tabulate.runs import Run, group, is_proved
from alb._tabulate.sheet import VERDICTS, Sheet


class _Table(NamedTuple):
    name: str
    sheet: Sheet
    picture: str | None


def render_report(
    preset: str, description: str, experiments: Sequence[Mapping[str, Any]], rows: Sequence[Run]
) -> str:
    """An experiment has a ``name``, ``title``, ``description``, the files of its ``tables``, and
    the conclusions of its ``findings``."""
    runs = group(rows, lambda run: run["experiment"])
    sections = [
        {
            **experiment,
            "tables": [
                _load(f"{experiment['name']}.{name}", paths)
                for name, paths in experiment["tables"].items()
            ],
            "effort": _effort(runs.get(experiment["name"], [])),
        }
        for experiment in experiments
    ]
    tables = [table for section in sections for table in section["tables"]]
    verdicts = [(table, each) for table in tables for each in table.sheet.comparisons]
    environment = Environment(
        loader=PackageLoader(str(__package__), ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "interval_plot": interval_plot,
        "number": number,
        "panels": panels,
        "spans": spans,
        "zip": zip,
    }
    concluded = Counter(each.verdict for section in sections for each in section["findings"])
    return environment.get_template("page.html.jinja").render(
        concluded={verdict: concluded[verdict] for verdict in conclusion.VERDICTS},
        preset=preset,
        description=description,
        sections=sections,
        verdicts={
            name: [pair for pair in verdicts if pair[1].verdict == name] for name in VERDICTS
        },
        failed=[run for run in rows if run["status"] == "failed"],
        stand_ins=sum(bool(run.get("stand_in")) for run in rows),
        runs=len(rows),
        provenance=_provenance(rows),
    )


def _load(name: str, paths: Mapping[str, Path]) -> _Table:
    picture = base64.b64encode(paths[".svg"].read_bytes()).decode() if ".svg" in paths else None
    return _Table(name, Sheet.model_validate_json(paths[".json"].read_bytes()), picture)


def _effort(runs: Sequence[Run]) -> dict[str, object]:
    def listed(column: str) -> str:
        values = sorted({run[column] for run in runs if run.get(column) is not None})
        return ", ".join(f"{value:g}" for value in values)

    return {
        "Runs": len(runs),
        "Lines": len({run.get("line_hash") for run in runs}),
        "Proved": sum(map(is_proved, runs)),
        "Solver seconds": f"{sum(run.get('seconds') or 0 for run in runs):.1f}",
        "Peak MB": f"{max((run.get('peak_mb') or 0 for run in runs), default=0):.0f}",
        "Time limits (s)": listed("time_limit"),
        "Memory limits (GB)": listed("memory_limit"),
        "Threads": listed("threads"),
        "Seeds": listed("seed"),
    }


def _provenance(rows: Sequence[Run]) -> dict[str, Counter[str]]:
    columns = {"Processor": "cpu", "Code hash": "code_hash", "Versions": "versions"}
    return {
        title: Counter(run[column] for run in rows if run.get(column))
        for title, column in columns.items()
    }
