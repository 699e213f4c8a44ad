"""The completion bound: the stations that each set of tasks left needs, at least."""
