"""The pipeline: experiments are planned as content-keyed jobs, which Snakemake runs.

Each folder imports only from those before it:
``lab``, ``configuration``, ``planning``, ``running``, ``auditing``, ``stages``, ``launching``.
"""
