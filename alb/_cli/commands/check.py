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
    asked: options.Asked,
    result: options.StationsFile = None,
    exact: Exact = False,
    time_limit: TimeLimit = 600,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Verify a result, or learn whether its line survives other flags.

    Edited stations, and today's, are measured and held to every rule.
    """
    from alb import _check
    from alb._cli.subject import read_subject
    from alb._cli.terminal import say, show_plan
    from alb._printable import printable

    subject = read_subject(line, result, reading, surveyed=True)
    if subject.result is None:
        plan = subject.unclaimed(asked)
        show_plan(plan)
        raise typer.Exit(0 if plan.timed and not plan.broken else 1)
    report = _check.check(
        subject.source.line, subject.result, **asked, exact=exact, time_limit=time_limit
    )
    passed = report.verdict == "valid"
    say(_HEADLINES[report.verdict], "bold green" if passed else "bold red")
    for sentence in [*(f"- {violation}" for violation in report.violations), *report.notes]:
        say(printable(sentence))
    raise typer.Exit(0 if passed else 1)
