"""What the Snakefile does before Snakemake looks at any file."""

import atexit
import fcntl
import gc
import json
import logging
import os
import sys
from contextlib import chdir, suppress
from functools import cache
from pathlib import Path

from alb._errors import InputError
from alb._pipeline.lab.layout import Layout
from alb._pipeline.lab.retries import clear_for_retry
from alb._pipeline.lab.scratch import clear_leftovers
from alb._pipeline.launching.freshness import mark_outdated
from alb._pipeline.planning.plan import Plan

_log = logging.getLogger("alb")


@cache
def plan_for(preset: str | None, data: str | None, mip_solver: str | None) -> Plan:
    """Cached, since ``alb run`` plans first, to refuse a bad configuration in its own words."""
    os.environ["ALB_PYTHON"] = sys.executable
    # A large plan is millions of objects and no garbage: searching them would double the time.
    gc.disable()
    try:
        return Plan(preset, Path(data).expanduser() if data else None, mip_solver)
    finally:
        gc.freeze()
        gc.enable()


@cache
def begin(plan: Plan) -> None:
    """Take the preset for this process, clear away what earlier runs left, and write the orders."""
    layout = plan.layout
    try:
        layout.orders.mkdir(parents=True, exist_ok=True)
        _lock(layout)
        clear_leftovers(layout, max(job.seconds for job in plan.jobs.by_key.values()))
        clear_for_retry(layout)
        _write_orders(plan)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}") from None
    mark_outdated(plan)
    atexit.register(_end, plan, Path.cwd())  # a workflow that imports ours calls no hook of ours


def _end(plan: Plan, lab: Path) -> None:
    with suppress(OSError, InputError), chdir(lab):
        mark_outdated(plan)


def _write_orders(plan: Plan) -> None:
    """One that is there already stays untouched: an earlier command's job may be reading it."""
    orders = {
        plan.layout.order(key): json.dumps(plan.jobs.order_for(job))
        for key, job in plan.jobs.by_key.items()
    }
    for old in plan.layout.orders.glob("*.*"):
        if old not in orders:
            old.unlink(missing_ok=True)
    for path, order in orders.items():
        if not path.exists() or path.read_text() != order:
            path.write_text(order)


def _lock(layout: Layout) -> None:
    """Unlike Snakemake's lock, this one ends with the process, however that ends."""
    descriptor = os.open(layout.orders / "lock", os.O_CREAT | os.O_WRONLY, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(f"the preset {layout.preset} is already running in this lab") from None
    except OSError as error:  # some cluster file systems have no locks
        _log.warning("Cannot lock the lab (%s): start only one run at a time.", error.strerror)
