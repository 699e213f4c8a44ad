"""Make the files of one table."""

from collections.abc import Sequence
from pathlib import Path

from alb._tabulate import grouped, profile, text
from alb._tabulate.latex.floats import to_latex
from alb._tabulate.published import Library
from alb._tabulate.runs import Run, select
from alb._tabulate.series import Gauge, context_of
from alb._tabulate.sheet import MARKS, Sheet
from alb._tabulate.spec import Grouped, Profile, Series, TableSpec, Wilcoxon, sources

_STAND_INS = "Generated stand-ins, not the published instances."
_LEGEND = {
    "improves on": "{}: ours is better.",
    "differs": "{}: ours is another figure, though both may be true.",
    "contradicts": "{}: both cannot be true, since a line beats a proved bound.",
}


def render_table(
    name: str,
    spec: TableSpec,
    rows: Sequence[Run],
    *,
    results: Path,
    config: Path,
    data: Path | None,
) -> dict[str, str | bytes]:
    """Return the content of each of the table's files, by suffix."""
    sheet = tabulate(spec, rows, results, Library(config, data))
    drawn = ".svg" in spec.suffixes
    files: dict[str, str | bytes] = {
        ".csv": text.to_csv(sheet),
        ".md": text.to_markdown(sheet, f"{name}.svg" if drawn else None),
        ".tex": to_latex(sheet),
        ".json": sheet.model_dump_json(exclude_none=True) + "\n",
    }
    if drawn and not isinstance(spec, Wilcoxon):
        from alb._tabulate.figures import draw  # matplotlib is slow to import

        files |= draw(sheet, spec, _STAND_INS if _STAND_INS in sheet.notes else "")
    return files


def tabulate(spec: TableSpec, rows: Sequence[Run], results: Path, library: Library) -> Sheet:
    def gauge_for(series: Series) -> Gauge:
        return Gauge(series, spec.source_of(series), context, library)

    context = context_of(rows, results, library, spec.known)
    runs = select(rows, spec.where)
    if isinstance(spec, Grouped):
        sheet = grouped.tabulate(spec, runs, gauge_for)
    elif isinstance(spec, Profile):
        sheet = profile.tabulate(spec, runs)
    else:
        from alb._tabulate import wilcoxon  # SciPy is slow to import

        sheet = wilcoxon.tabulate(spec, runs, gauge_for)
    return sheet.model_copy(update={"notes": _notes(spec, sheet, runs)})


def _notes(spec: TableSpec, sheet: Sheet, runs: Sequence[Run]) -> tuple[str, ...]:
    notes = [*sheet.notes, spec.note]
    if any(run.get("stand_in") for run in runs):
        notes.append(_STAND_INS)
    elif any(run.get("sampled") for run in runs):
        notes.append("A seeded sample of the instances.")
    if failed := sum(run["status"] == "failed" for run in runs):
        notes.append(f"Failed runs: {failed}. They count as having no line; runs.csv says why.")
    if not runs:
        notes.append("There are no runs for this table.")
    cells = [cell for row in sheet.all_rows for cell in row.cells]
    if any(cell.published is not None for cell in cells):
        cited = "; ".join(dict.fromkeys(source.cite for source in sources(spec) if source.cite))
        notes.append(f"In brackets: the published figure{f' ({cited})' if cited else ''}.")
    verdicts = {cell.verdict for cell in cells}
    notes += [
        _LEGEND[verdict].format(mark) for verdict, mark in MARKS.items() if verdict in verdicts
    ]
    return tuple(filter(None, notes))
