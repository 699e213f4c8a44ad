from alb import InputError
from alb._pipeline.launching.start import begin, plan_for
from alb._pipeline.launching.termination import stop_on_sigterm

try:
    PLAN = plan_for(
        *(config.get(key) and str(config[key]) for key in ("preset", "data"))
    )
    if workflow.is_main_process:
        logger.warning(PLAN.summary())
        if not workflow.output_settings.dryrun:
            begin(PLAN)
except InputError as error:
    raise WorkflowError(str(error)) from None

if "compilers" not in workflow.global_resources:
    workflow.register_resource("compilers", 1)

JOBS = PLAN.jobs
LOGS = PLAN.layout.results / "logs"
ORDER = f"{PLAN.layout.orders}/{{key}}.json"


def command(stage):
    return f'exec "$ALB_PYTHON" -m alb._pipeline {stage} {{params.order}} >{{log}}'


def order_of(job):
    return ORDER.format(key=job.key)


def inputs_of(job):
    """An output is named after a hash of all that decides it, so file ages mean nothing."""
    return lambda _: ancient(JOBS.needs(job)) if job.done else JOBS.needs(job)


def batch_inputs(wildcards):
    return inputs_of(JOBS.by_key[wildcards.key])(wildcards)


def target(name):
    return lambda _: PLAN.targets[name]


def planned(name):
    return lambda wildcards: getattr(JOBS.by_key[wildcards.key], name)
