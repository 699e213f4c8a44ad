"""Compile a solver's kernels once, before the solve jobs fan out."""

from contextlib import suppress
from importlib import import_module
from pathlib import Path

from alb._pipeline.lab.keys import sources_of
from alb._pipeline.lab.layout import Layout, write
from alb._solve.methods import METHODS, load_method


def run(layout: Layout, output: Path, *, kind: str, name: str, code: str) -> None:
    warm_up(kind, name)
    write(output, f"{name} {code}\n")


def warm_up(kind: str, name: str, for_rules: bool = False) -> None:
    """Compile the kernels, or load them. Those for the rules of real lines are seldom needed."""
    if kind == "method":
        # What a method imports on first use would else be imported, and timed, in every run.
        for module in sources_of(METHODS[name].partition(":")[0]):
            with suppress(ImportError):  # only the runs that need the module should fail
                import_module(module)
        method = load_method(name)
        method.warm_up()
        if for_rules:
            method.warm_up_for_rules()
    else:
        from alb._solve.papers.bounds import BOUNDS

        BOUNDS[name].warm_up()
