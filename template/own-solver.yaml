title: Your own solver
description: The example in solvers/ against the default method, on generated lines.
instances:
  drawn:
    - grid: {tasks: [15, 25], draw: {from: 1, to: 10}}
    - {recipe: graph, with: {tasks: $tasks, times: middle}, seed: $draw}
methods:
  - auto
  - label: greedy
    command: ["{python}", solvers/greedy.py, "{line}", "{problem}", "{result}"]
    # A change in the script repeats its runs. So would one in the files listed here:
    # sources: [solvers/lib]
tables:
  stations:
    title: Mean stations, and the distance from the best line in percent
    rows: [tasks, method]
    columns: [value, gap-to-best, seconds]
