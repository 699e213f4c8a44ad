"""``alb export``."""

from pathlib import Path
from typing import Annotated

import typer

from alb._cli import options
from alb._errors import InputError

Target = Annotated[Path, typer.Argument(metavar="FILE", help="The .lp or .mps file to write.")]
Model = Annotated[str, typer.Option(metavar="NAME", help="A MIP method, such as mip-mw3.")]


def register(app: typer.Typer) -> None:
    app.command()(export)


@options.posing()
@options.reading
def export(
    line: options.LineFile,
    target: Target,
    method: Model,
    asked: options.Asked,
    settings: options.Set = None,
    memory_limit: options.MemoryLimit = 4,
    *,
    reading: options.ReadingFlags,
) -> None:
    """Write the MIP model of a method as an LP or MPS file."""
    from alb._cli import inputs, outputs
    from alb._cli.idle_rules import warn_of_idle_rules
    from alb._files.atomic import write_atomically
    from alb._model.problem import pose
    from alb._preprocess.build import preprocess
    from alb._solve.export import FORMATS, model_text
    from alb._solve.run import Limits

    if not 0 < memory_limit < float("inf"):
        raise InputError("--memory-limit must be a number of GB above 0")
    outputs.refuse_unwritable([target], list(FORMATS), *inputs.files(line, reading))
    source = inputs.read_source(line, reading)
    problem = pose(source.line, **asked)
    instance = preprocess(source.line, problem)
    warn_of_idle_rules(source.line, problem)
    given = options.key_values("--set", settings)
    limits = Limits(memory_bytes=int(memory_limit * 2**30))
    write_atomically(target, model_text(instance, method, given, target.suffix.lower(), limits))
