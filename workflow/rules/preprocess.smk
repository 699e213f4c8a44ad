# Stage 2: order, close and reduce the graphs, scale the times, and find windows and root bounds.
use rule generate_batch as preprocess_batch with:
    output:
        JOBS.pattern("preprocess"),
    log:
        LOGS / "preprocess/{key}.log",
