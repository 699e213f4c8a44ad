"""Branch, bound and remember in cyclic best-first order, exact or as a beam (3.4.1, 5.3)."""
