# Each stage, each EXPERIMENT and each EXPERIMENT.TABLE is a target.
for name in PLAN.targets:

    rule:
        name:
            name
        input:
            target(name),


# From `solve` on, a target fails if a run behind it failed.
use rule generate_batch as audit_target with:
    output:
        PLAN.layout.stamps / "_targets/{name}/{key}",
    log:
        LOGS / "audit/{name}-{key}.log",
    localrule: True
