"""``alb compare``"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Exit, Option, Typer

if TYPE_CHECKING:
    from alb._pipeline.auditing.compare import Pair

_LAB = "A lab, a preset's folder of results, or a runs.csv."
_MOST_SHOWN = 20


def register(app: Typer) -> None:
    app.command()(compare)


def compare(
    first: Annotated[Path, Argument(metavar="A", help=_LAB)],
    second: Annotated[Path, Argument(metavar="B", help=_LAB)],
    preset: Annotated[
        str | None, Option(metavar="NAME", help="Needed if a lab has run several.")
    ] = None,
) -> None:
    """Set two labs' results side by side. Exits with 1 if they contradict each other."""
    from tabulate import tabulate

    from alb._pipeline.auditing.compare import compare_runs, doubts_about, find_runs, read_runs
    from alb._pipeline.lab.rows import describe, outcome

    files = find_runs(first, preset), find_runs(second, preset)
    labs = read_runs(files[0]), read_runs(files[1])
    found = compare_runs(*labs)
    for name, path, rows, alone in zip("AB", (first, second), labs, found.alone, strict=True):
        cpus = ", ".join(sorted({row["cpu"] for row in rows if row["cpu"]}))
        print(f"{name}: {path}: {len(rows)} runs, {alone} only here. CPU: {cpus}")
    for name, file in zip("AB", files, strict=True):
        for doubt in doubts_about(file):
            print(f"Warning: {name}'s {doubt}. `alb run` there mends that.")
    if found.pairs:
        summaries = [_summary(*names, pairs) for names, pairs in found.pairs.items()]
        print(f"\n{tabulate(summaries, headers='keys', floatfmt='.2f')}")

    differing = [pair for pairs in found.pairs.values() for pair in pairs if not pair.agrees]
    print(f"\nRuns that differ in status or value: {len(differing)}")
    for pair in differing[:_MOST_SHOWN]:
        print(f"  {describe(pair.first)}: A {outcome(pair.first)}; B {outcome(pair.second)}")
    print("\n  ".join([f"Contradictions: {len(found.contradictions)}", *found.contradictions]))
    if found.contradictions:
        raise Exit(1)


def _summary(experiment: str, method: str, pairs: "list[Pair]") -> dict[str, Any]:
    from alb._tabulate.runs import is_proved

    sides = {"A": [pair.first for pair in pairs], "B": [pair.second for pair in pairs]}

    def alike(*columns: str) -> str:
        return "same" if all(a[c] == b[c] for a, b in pairs for c in columns) else "differ"

    return {
        "experiment": experiment,
        "method": method,
        "pairs": len(pairs),
        "agree": sum(pair.agrees for pair in pairs),
        **{f"proved {lab}": sum(map(is_proved, rows)) for lab, rows in sides.items()},
        **{f"seconds {lab}": sum(r["seconds"] or 0 for r in rows) for lab, rows in sides.items()},
        "limits": alike("time_limit", "memory_limit", "threads"),
        "code": alike("code_hash", "settings"),
    }
