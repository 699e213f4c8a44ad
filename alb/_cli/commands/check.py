"""``alb check``."""

from typing import Annotated

import typer

from alb._cli import options

Exact = Annotated[bool, typer.Option("--exact", help="Confirm a regret by solving, with CBC.")]
TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="The most time for --exact.")]

_HEADLINES = {
    "valid": "Valid: the line keeps every rule, and its loads are as stated.",
    "no line": "No line to check.",
    "invalid": "Invalid:",
    "does not survive": "The result is valid, but its line does not survive:",
    "unconfirmed": "Not confirmed:",
}


def register(app: typer.Typer) -> None:
    app.command()(check)


@options.posing()
@options.reading
def check(
    line: options.LineFile,
    result: options.ResultFile,
    asked: options.Asked,
    exact: Exact = False,
    time_limit: TimeLimit = 600,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Verify a result, or learn whether its line survives other flags."""
    from alb import _check
    from alb._cli.inputs import read_source
    from alb._cli.terminal import say
    from alb._files.results import read_result
    from alb._printable import printable

    stated = read_result(result)
    report = _check.check(
        read_source(line, reading, stated).line,
        stated,
        **asked,
        exact=exact,
        time_limit=time_limit,
    )
    passed = report.verdict == "valid"
    say(_HEADLINES[report.verdict], "bold green" if passed else "bold red")
    for sentence in [*(f"- {violation}" for violation in report.violations), *report.notes]:
        say(printable(sentence))
    raise typer.Exit(0 if passed else 1)
