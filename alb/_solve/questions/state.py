"""A state of the station-oriented search is a row of words.

First comes the set of tasks left, then the crew's counters. If the question is positional, the
number of stations filled follows. Rules with a *total*, such as a cost, add the words below: of two
states that agree in all else, the one with no larger totals is at least as good.
"""

#: From the end. A level is one operator, so a station of several makes its state *wait* for as many
#: levels. Then come the stations filled, and the totals.
WAIT, PLACE, COST, MOVES, SQUARES = range(-5, 0)
TOTALS, TOTAL_WORDS = 3, 5
