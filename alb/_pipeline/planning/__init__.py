"""From the configuration to cases, runs, jobs and targets. Nothing is written or solved here."""
