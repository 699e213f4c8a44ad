"""The station-oriented search: branch, bound and remember, as a beam search."""
