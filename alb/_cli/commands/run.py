"""``alb run``"""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Context, Exit, Option, Typer

from alb._errors import InputError


def register(app: Typer) -> None:
    passed_on = {"allow_extra_args": True, "ignore_unknown_options": True}
    app.command(context_settings=passed_on, options_metavar="[OPTIONS] [TARGETS]")(run)


def run(
    context: Context,
    preset: Annotated[
        str | None, Option(metavar="NAME", help="A preset of config/config.yaml.")
    ] = None,
    data: Annotated[
        str | None, Option(metavar="DIR", help="A local copy of the public sets.")
    ] = None,
    cores: Annotated[str | None, Option(metavar="N", help="By default, all.")] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Only check the configuration, and show the cost.")
    ] = False,
    profile: Annotated[
        str | None,
        Option(metavar="NAME", envvar="SNAKEMAKE_PROFILE", help="slurm, or a Snakemake profile."),
    ] = None,
    mip_solver: Annotated[
        str | None, Option(metavar="NAME", help="cbc, highs, gurobi or cplex, for all MIP methods.")
    ] = None,
    verbose: Annotated[bool, Option("--verbose", help="Show Snakemake's own log.")] = False,
    yes: Annotated[bool, Option("--yes", help="Start a costly preset without asking.")] = False,
) -> None:
    """Run the experiments of this lab. Other flags go to Snakemake.

    A target is EXPERIMENT, EXPERIMENT.TABLE, or a stage:
    download, generate, preprocess, solve, validate, aggregate, tables, report.
    """
    if not (find_spec("fcntl") and find_spec("resource")):
        raise InputError("alb run needs Linux or macOS. On Windows, use it inside WSL")
    from alb._pipeline.launching.command import describe_plan, run_plan
    from alb._pipeline.launching.scheduler import Scheduler
    from alb._pipeline.launching.start import plan_for

    data = data and str(Path(data).expanduser().absolute())
    plan = plan_for(preset, data, mip_solver)
    flags = [*context.args, *["--cores", cores or ""] * bool(cores), *["--dry-run"] * dry_run]
    scheduler = Scheduler(
        flags, profile, {"preset": preset, "data": data, "mip_solver": mip_solver}
    )
    if dry_run and not verbose and not any(word.startswith("-") for word in context.args):
        describe_plan(plan, context.args)
    else:
        raise Exit(run_plan(plan, scheduler, verbose=verbose, yes=yes))
