"""The largest input that is accepted. Within these limits no 64-bit integer can overflow."""

from fractions import Fraction

MAX_TASKS = 5_000
MAX_WORKERS = 500
MAX_STATIONS = 5_000
MAX_FILE_BYTES = 50_000_000

#: The most precedence relations in a file, and the most pairs kept apart.
MAX_PAIRS = 1_000_000

#: The most values or cells in a file: enough for an interval for every task and worker.
MAX_VALUES = 11_000_000

#: The largest time, and the most decimal places that a number may have.
MAX_TIME = 10**12
MAX_DECIMALS = 20

#: The largest probability below 1 that such a number can be.
MAX_RELIABILITY = 1 - Fraction(1, 10**MAX_DECIMALS)

#: A reliability makes loads irrational. A solver may round them up by this share.
MAX_ROUNDING = Fraction(1, 10_000)

#: The most that the longest times of all tasks may add up to, counted in their common unit.
MAX_TOTAL_STEPS = 10**14

#: The most rows with content in a table, and the columns that are looked at.
MAX_ROWS = 4 * MAX_TASKS
MAX_COLUMNS = 2 * MAX_WORKERS + 100

#: The most XML elements in a workbook. A cell takes two or three.
MAX_XML_TAGS = 2_000_000

#: The most products in a line, and the most resources that its tasks use.
MAX_PRODUCTS = 100
MAX_RESOURCES = 100

#: The most operators at one station.
MAX_OPERATORS = 16

#: The most moves that can be allowed. Any number from that of the tasks on means "any".
MAX_MOVES = 10**9

#: The most cycles of a simulation.
MAX_CYCLES = 10**9
