"""A search in a table of loads, for lines with few tasks to a station.

Over a table, the covering relaxation is exact under any test of loads. Its duals leave a shortlist,
and a state's loads are looked up there instead of being built task by task.
"""
