"""What the Snakefile does before Snakemake looks at any file."""

import fcntl
import gc
import json
import logging
import os
import shutil
import sys
from difflib import get_close_matches
from functools import cache
from itertools import takewhile
from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.layout import Layout
from alb._pipeline.planning.plan import Plan

_log = logging.getLogger("alb")


@cache
def plan_for(preset: str | None, data: str | None) -> Plan:
    """Cached, since ``alb run`` plans first, to refuse a bad configuration in its own words."""
    os.environ["ALB_PYTHON"] = sys.executable
    # A large plan is millions of objects and no garbage: searching them would double the time.
    gc.disable()
    try:
        return Plan(preset, Path(data).expanduser() if data else None)
    finally:
        gc.freeze()
        gc.enable()


@cache
def begin(plan: Plan) -> None:
    """Take the preset for this process, clear away what a killed run left, and write the orders."""
    layout = plan.layout
    layout.orders.mkdir(parents=True, exist_ok=True)
    _lock(layout)
    shutil.rmtree(layout.work / "scratch", ignore_errors=True)
    for draft in layout.results.rglob(".*.tmp"):
        draft.unlink(missing_ok=True)
    for old in layout.orders.glob("*.json"):
        old.unlink()
    for key, job in plan.jobs.by_key.items():
        order = {"preset": layout.preset, "outputs": job.outputs, "arguments": job.order}
        (layout.orders / f"{key}.json").write_text(json.dumps(order))


def _lock(layout: Layout) -> None:
    """Unlike Snakemake's lock, this one ends with the process, however that ends."""
    descriptor = os.open(layout.orders / "lock", os.O_CREAT | os.O_WRONLY, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(f"the preset {layout.preset} is already running in this lab") from None
    except OSError as error:  # some cluster file systems have no locks
        _log.warning("Cannot lock the lab (%s): start only one run at a time.", error.strerror)


def refuse_unknown_targets(plan: Plan, arguments: list[str]) -> None:
    """Look at the names before the first flag: later ones may be a flag's values."""
    targets = ["all", *plan.targets]
    for name in takewhile(lambda argument: not argument.startswith("-"), arguments):
        if name not in targets and name not in plan.rules and "/" not in name:
            choices = get_close_matches(name, targets) or [t for t in targets if "." not in t]
            raise InputError(f"unknown target {name!r}: choose from {', '.join(choices)}")
