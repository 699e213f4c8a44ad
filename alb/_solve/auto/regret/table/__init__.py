"""A search for a line of little regret in a table of all loads.

Where workers can take each other's places, nearly every load has a scenario and a rival of its own.
The table remembers what the rivals have shown of each load, and its search never starts afresh: a
new rival only strikes loads out, so a dead end stays one.
"""
