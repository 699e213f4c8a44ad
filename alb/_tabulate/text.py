"""Write a sheet as CSV and Markdown. Whatever a name holds, it stays text."""

import csv
import io
import re
from collections.abc import Iterable

from alb._printable import csv_text
from alb._tabulate.panels import panels
from alb._tabulate.runs import canonical
from alb._tabulate.sheet import Comparison, Sheet


def to_csv(sheet: Sheet) -> str:
    """Unrounded figures. Ours, the published one and the verdict each have a column."""
    header = list(sheet.labels)
    fields = []
    for place, heading in enumerate(sheet.headings):
        wanted = heading.ours, heading.published, heading.ours and heading.published
        for field, shown in zip(("ours", "published", "verdict"), wanted, strict=True):
            if shown:
                header.append(heading.full if field == "ours" else f"{heading.full}, {field}")
                fields.append((place, field))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(_csv_cell, header))
    for row in sheet.all_rows:
        figures = (getattr(row.cells[place], field) for place, field in fields)
        writer.writerow(map(_csv_cell, (*row.labels, *figures)))
    return text.getvalue()


def _csv_cell(cell: str | float | None) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:z.12g}"
    return csv_text(cell) if isinstance(canonical(cell), str) else cell


def to_markdown(sheet: Sheet, picture: str | None) -> str:
    blocks = [f"# {_markdown(sheet.title)}"]
    if picture:
        blocks.append(f"![]({picture})")
    for panel in panels(sheet):
        header = [*panel.labels, *(heading.full for heading in panel.headings)]
        alignment = ["---"] * len(panel.labels) + ["--:"] * len(panel.headings)
        blocks.append(_pipes(header, alignment, map(panel.texts, panel.all_rows)))
    blocks += map(_markdown, sheet.notes)
    if sheet.comparisons:
        fields = list(Comparison.model_fields)
        rows = (comparison.model_dump().values() for comparison in sheet.comparisons)
        blocks.append(_pipes(fields, ["---"] * len(fields), rows))
    return "\n\n".join(blocks) + "\n"


def _pipes(header: list[str], alignment: list[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [map(_markdown, header), alignment, *(map(_markdown, row) for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#]", r"\\\g<0>", " ".join(text.split()))
