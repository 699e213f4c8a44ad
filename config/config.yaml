# Each key is explained in README.md, beside this file.
format: 1
preset: quick

presets:
  quick:
    description: Offline, a replication on small generated lines.
    time_limit: 2
    memory_limit: 2
    batch_size: 200
  sample:
    description: >-
      A fixed sample of the papers' instances with short limits, and generated lines where those
      are too hard or too few. The MIP solver is HiGHS.
    time_limit: 10
    batch_size: 200
    mip_solver: highs
  night:
    description: >-
      The papers' own instances wherever they exist, with limits of up to a few minutes. The MIP
      solver is HiGHS.
    batch_size: 100
    mip_solver: highs
  full:
    description: The papers' instances and limits.
    time_limit: 3600
    batch_size: 100
  benchmark:
    description: The default method on whole public sets, with short limits.
    batch_size: 50
