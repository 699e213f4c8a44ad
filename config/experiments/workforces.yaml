title: Different workers and robots
description: >-
  The default method on the shortest cycle time, with distinct workers (ALWABP-2) and with robot
  types that can be reused (RALBP-2).
time_limit: {by_preset: {sample: 1, night: 20, full: 60}}
instances:
  alwabp:
    - by_preset:
        quick:
          - grid: {tasks: [15, 25], workers: [3, 5], number: [1, 2, 3]}
          - {recipe: graph, with: {tasks: $tasks}, seed: $number, stand_in: true}
          - {recipe: alwabp, with: {workers: $workers}}
        else: {data: alwabp}
    - by_preset: {sample: {sample: 2, per: [family, workers]}, night: {sample: 2, per: [family, workers]}}
    - labels: {objective: cycle-time}
  ralbp-gao:
    - by_preset:
        quick:
          - grid: {tasks: [15, 25], robots: [3, 5]}
          - {recipe: graph, with: {tasks: $tasks}, stand_in: true}
          - {recipe: ralbp, with: {workers: $robots}}
        else: {data: ralbp-gao}
    - by_preset: {sample: {sample: 1, per: [tasks]}, night: {sample: 1, per: [tasks]}}
    - labels: {objective: cycle-time, stations: $robots, reuse_workers: true}
  ralbp-borba:
    - by_preset:
        quick:
          - grid: {tasks: [20], robots: [4], number: [1, 2]}
          - {recipe: graph, with: {tasks: $tasks}, seed: $number, stand_in: true}
          - {recipe: ralbp, with: {workers: $robots}}
        else: {data: ralbp-borba}
    - by_preset: {sample: {sample: 1, per: [tasks, robots]}, night: {sample: 1, per: [tasks, robots]}}
    - labels: {objective: cycle-time, reuse_workers: true}
    - grid: {stations: [$robots // 2, $robots, $2 * robots]}
methods: [auto]
tables:
  alwabp:
    title: Distinct workers
    where: {group: alwabp}
    rows: [tasks, workers]
    columns: &columns
      - {title: cases, measure: runs, summary: sum, digits: 0}
      - {title: proved, measure: proved, summary: sum, digits: 0}
      - {title: cycle time, measure: value}
      - {title: gap (%), measure: gap}
      - seconds
    total: true
  ralbp-gao:
    title: Robots, after Gao, Sun, Wang and Gen (2009)
    where: {group: ralbp-gao}
    rows: [tasks, stations]
    columns: *columns
    total: true
  ralbp-borba:
    title: Robots, after Borba, Ritt and Miralles (2018)
    where: {group: ralbp-borba}
    rows: [tasks, robots, stations]
    columns: *columns
    total: true
