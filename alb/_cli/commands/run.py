"""``alb run``"""

import json
from pathlib import Path
from typing import Annotated

from typer import Context, Option, Typer


def register(app: Typer) -> None:
    passed_on = {"allow_extra_args": True, "ignore_unknown_options": True}
    app.command(context_settings=passed_on, options_metavar="[OPTIONS] [TARGETS]")(run)


def run(
    context: Context,
    preset: Annotated[
        str | None, Option(metavar="NAME", help="quick, sample, full, or one of your own.")
    ] = None,
    data: Annotated[
        str | None, Option(metavar="DIR", help="A local copy of the public sets.")
    ] = None,
    cores: Annotated[str | None, Option(metavar="N", help="By default, all.")] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Only count the jobs and the core-hours.")
    ] = False,
    profile: Annotated[
        str | None,
        Option(metavar="NAME", envvar="SNAKEMAKE_PROFILE", help="slurm, or a Snakemake profile."),
    ] = None,
) -> None:
    """Run the experiments of this lab. Other flags go to Snakemake.

    A target is EXPERIMENT, EXPERIMENT.TABLE, or a stage:
    download, generate, preprocess, solve, validate, aggregate, tables, report.
    """
    from snakemake.cli import main as snakemake

    from alb._pipeline.lab.home import PROFILES, SNAKEFILE
    from alb._pipeline.launching.start import plan_for, refuse_unknown_targets

    data = data and str(Path(data).expanduser().absolute())
    refuse_unknown_targets(plan_for(preset, data), context.args)

    arguments = [*context.args, "--snakefile", str(SNAKEFILE)]
    # As a workflow profile, the defaults would outrank the user's profile.
    arguments += ["--workflow-profile", "none", "--profile", str(PROFILES / "default")]
    if profile:
        packaged = not Path(profile).exists() and (PROFILES / profile).is_dir()
        arguments += ["--profile", str(PROFILES / profile) if packaged else profile]
    if cores:
        arguments += ["--cores", cores]
    if dry_run:
        arguments.append("--dry-run")
    given = {"preset": preset, "data": data}
    # Snakemake reads the values as YAML, so they need quotes.
    if config := [f"{k}={json.dumps(v, ensure_ascii=False)}" for k, v in given.items() if v]:
        arguments += ["--config", *config]
    snakemake(arguments)
