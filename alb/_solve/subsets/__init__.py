"""The dynamic programme over task sets, for reusable workers."""
