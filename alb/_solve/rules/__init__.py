"""The rules of a line, one module each.

A module says how its rule tests a load, and which techniques stay sound under it. Every test is
hereditary: a part of a load that passes, passes.
"""
