"""Give an experiment's runs their labels, and refuse results that contradict each other."""

from pathlib import Path
from typing import Any

from alb._pipeline.auditing.claims import refuse_contradictions
from alb._pipeline.auditing.known import known_claim
from alb._pipeline.lab.layout import Layout, load, save, stamping, write
from alb._pipeline.lab.retries import retry_later
from alb._pipeline.lab.rows import COLUMNS, FLAGS, Row, to_csv


def run(
    layout: Layout,
    stamp: Path,
    typed_rows: Path,
    table: Path,
    *,
    experiment: str,
    checked: list[str],
    cases: list[Any],
    ordinary: list[str],
    simulations: list[Row],
) -> None:
    figures = {key: row for path in checked for key, row in load(path).items()}
    blank = dict.fromkeys(COLUMNS) | {"experiment": experiment, "stand_in": False, "sampled": False}
    rows: list[Row] = []
    known, posed = {}, set(FLAGS) - set(ordinary)
    for labels, runs in cases:
        named = {name: value for name, value in labels.items() if name not in posed}
        for method, (question, solver, seed) in runs:
            row = blank | figures[f"{question} {solver} {seed}"] | named | {"method": method}
            if claim := known_claim(row, own_cycle_time=labels.get("cycle_time") is None):
                known[len(rows)] = claim
            rows.append(row)
    refuse_contradictions(rows, known)
    if simulations:
        from alb._pipeline.running.simulation import add_simulations

        each = [own for own, (_, runs) in zip(simulations, cases, strict=True) for _ in runs]
        add_simulations(rows, each, layout.results)
    if any(row["status"] == "failed" for row in rows):
        for folder in (experiment, "_all"):
            retry_later(layout, layout.stamps / folder)
    with stamping(stamp):
        save(typed_rows, rows)
        write(table, to_csv(rows))
