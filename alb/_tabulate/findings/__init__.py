"""Test conclusions on runs: spec -> spans -> cases -> intervals -> judge -> conclusion."""
