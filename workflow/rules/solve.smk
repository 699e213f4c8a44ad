# Stage 3: solve the runs that are not in the store yet, each in a process of its own.
use rule generate_batch as solve_batch with:
    output:
        JOBS.pattern("solve"),
    log:
        LOGS / "solve/{key}.log",


# Compile each solver's kernels first. Numba's cache takes no lock, so these jobs take turns.
use rule generate_batch as compile_solver with:
    output:
        JOBS.pattern("compile"),
    log:
        LOGS / "compile/{key}.log",
    priority: 1
    resources:
        mem_mb=planned("mem_mb"),
        runtime=planned("minutes"),
        compilers=1,
