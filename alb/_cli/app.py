"""The ``alb`` command."""

import atexit
import gc
import io
import logging
import sys
from collections.abc import Sequence
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from alb import __version__
from alb._cli import commands
from alb._errors import InputError, TableError
from alb._exit import failures_as_statuses, tell

#: These lead the help. The others follow by name.
_FIRST = ("solve", "check", "plot", "simulate", "sweep")


def build_app() -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,  # plain help starts faster, and leaves users' brackets alone
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_alb)
    modules = [module.name for module in iter_modules(commands.__path__)]
    for name in dict.fromkeys([*_FIRST, *modules]):
        import_module(f"{commands.__name__}.{name}").register(app)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command and exit: 0 with a line, 1 without, 2 for bad input and 70 after a fault."""
    # Numba's many objects never become garbage. Searching them for it, while they are imported
    # and again at exit, would take a third of a small solve's time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    log, notes = logging.getLogger("alb"), _Notes()
    log.addHandler(notes)
    log.setLevel(logging.INFO)
    try:
        with failures_as_statuses():
            _run(arguments)
    finally:
        log.removeHandler(notes)


def _run(arguments: Sequence[str] | None) -> None:
    """Click ends with 1 after an ``EOFError`` or a closed pipe, so take those back from it."""
    try:
        build_app()(arguments, prog_name="alb")
    except TableError as error:
        command = ["alb", *(sys.argv[1:] if arguments is None else arguments)]
        raise InputError(f"{error}\n{error.advice(command)}") from None
    except SystemExit as ending:
        cause = ending.__context__
        if isinstance(cause, typer.Abort):
            cause = cause.__cause__ or cause.__context__
        if ending.code == 1 and isinstance(cause, EOFError | BrokenPipeError):
            raise cause from None
        raise


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"alb {__version__}")
        raise typer.Exit


def _alb(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Balance assembly lines with different workers or robots and uncertain task times."""


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        tell(record.getMessage())
