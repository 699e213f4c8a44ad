# alb run --profile slurm, with the extra `slurm` installed. See docs/reference/cluster.md.
executor: slurm
jobs: 100
cores: 800
latency-wait: 60
# Name each failed job and its SLURM log.
quiet: [host]
