# Stage 5: each experiment's rows, each table, and the summaries of them all.
# Their files have fixed names, with no key to match, so each job has a rule of its own.
for name, job in PLAN.rules.items():

    rule:
        name:
            name
        input:
            inputs_of(job),
        output:
            job.outputs,
        log:
            LOGS / job.stage / f"{name}.log",
        conda:
            "../envs/python.yaml"
        resources:
            mem_mb=job.mem_mb,
            runtime=job.minutes,
        params:
            order=str(PLAN.layout.order(job.key)),
        shell:
            COMMAND
