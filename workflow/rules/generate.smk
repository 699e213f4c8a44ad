# Stage 1: import or generate lines.
# The key in an output's name finds the job in the plan. Later rules inherit that from this one.
rule generate_batch:
    input:
        planned_inputs,
    output:
        JOBS.pattern("generate"),
    log:
        LOGS / "generate/{key}.log",
    conda:
        "../envs/python.yaml"
    threads: planned("threads")
    resources:
        mem_mb=planned("mem_mb"),
        runtime=planned("minutes"),
    params:
        order=str(PLAN.layout.order("{key}")),
    shell:
        COMMAND


# Download a public set, or copy it from --data, and verify it. Compute nodes may have no network.
use rule generate_batch as fetch_set with:
    output:
        "resources/{name}/.verified/{key}",
    log:
        LOGS / "fetch/{name}-{key}.log",
    localrule: True
