# Stage 4: put every result through the checker.
use rule generate_batch as validate_batch with:
    output:
        JOBS.pattern("validate"),
    log:
        LOGS / "validate/{key}.log",
