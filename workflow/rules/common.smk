from alb import InputError
from alb._pipeline.launching.freshness import refresh_summaries
from alb._pipeline.launching.start import begin, plan_for
from alb._pipeline.launching.termination import stop_on_sigterm
from alb._pipeline.planning.cost import cost_of
from alb._pipeline.planning.slips import slips

try:
    given = (config.get(key) for key in ("preset", "data", "mip_solver"))
    PLAN = plan_for(*(value and str(value) for value in given))
    if workflow.is_main_process:
        for message in (*slips(PLAN), cost_of(PLAN, PLAN.jobs.of("solve"))):
            logger.warning(str(message))
        if not workflow.output_settings.dryrun:
            begin(PLAN)
except InputError as error:
    raise WorkflowError(str(error)) from None

if "compilers" not in workflow.global_resources:
    workflow.register_resource("compilers", 1)

JOBS = PLAN.jobs
LOGS = PLAN.layout.logs
COMMAND = 'exec "$ALB_PYTHON" -m alb._pipeline {params.order} >{log}'


def inputs_of(job):
    """An output is named after a hash of all that decides it, so file ages mean nothing."""
    return lambda _: ancient(JOBS.needs(job)) if job.done else JOBS.needs(job)


def planned_inputs(wildcards):
    return inputs_of(JOBS.by_key[wildcards.key])(wildcards)


def planned(name):
    return lambda wildcards: getattr(JOBS.by_key[wildcards.key], name)


def target(name):
    return lambda _: PLAN.targets[name]


def sum_up():
    try:
        refresh_summaries(PLAN)
    except InputError as error:
        raise WorkflowError(str(error)) from None
    logger.warning(f"The results are in {PLAN.layout.results}/")
