"""Start Snakemake on a plan, follow it, and stop it."""
