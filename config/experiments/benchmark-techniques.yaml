title: What each part of the default method is worth
description: >-
  A seeded sample of each benchmark, solved with one search, bound or dominance rule switched off at a
  time, on the problems where it can act.
presets: [benchmark]
time_limit: 2

instances:
  salbp-1:
    - data: salbp
    - where: {set: otto-100}
    - {sample: 2, per: [times]}
  salbp-2:
    - data: graphs
    - where: {graph: [WARNECKE, TONGE70, LUTZ2, ARC83, MUKHERJE, BARTHOL2]}
    - grid: {stations: {from: 10, to: 25}}
    - {sample: 1, per: [graph]}
  alwabp:
    - data: alwabp
    - where: {family: [heskia, tonge], workers: [7, 10]}
    - {sample: 2, per: [family]}
  robots:
    - data: ralbp-gao
    - where: $50 <= tasks <= 89
    - labels: {stations: $robots, reuse_workers: true}
    - sample: 4
  quota:
    - data: graphs
    - {join: published/gurevsky-2013-table-1.csv, match: [graph], take: [exclusion_pairs, cycle_time]}
    - where: $tasks >= 45
    - {recipe: stretch, with: {factor: 1.5}}
    - {recipe: apart, with: {pairs: $exclusion_pairs}}
    - grid: {objective: [stations], quota: [0.2, 0.4, 0.6, 0.8]}
    - sample: 6
  budget:
    - data: salbp
    - where: {set: otto-50, times: [bottom, bimodal]}
    - grid: {special: [2, 4], budget: [1, 2.5], deviation: [0.1, 0.5]}
    - {sample: 1, per: [special, budget, deviation]}
    - {recipe: alwibp, with: {workers: $special, factor: 2, incompatible: 0.1}}
    - labels: {objective: stations}
  radius:
    - data: graphs
    - where: $28 <= tasks <= 70
    - grid: {norm: [l1, linf], station_share: [0, 0.5]}
    - {sample: 2, per: [norm, station_share]}
    - {recipe: rossi, with: {uncertain_tasks: 0.5, uncertain_stations: $station_share, published: $graph}}
    - labels: {objective: $'radius-' ~ norm}
  regret:
    - data: alwabp
    - where: {family: heskia}
    - sample: 4
    - recipe: montemanni
    - labels: {objective: regret}
  parallel:
    - grid: {draw: [1, 2, 3, 4]}
    - {recipe: factory, with: {tasks: 40, stations: 10}, seed: $draw}
    - {recipe: graded, with: {spare: 3}}
    - recipe: takt
    - {recipe: long-tasks, with: {long: 2}}
    - labels: {objective: stations, parallel: 3}
  # The groups above proved too easy to tell for the rules that only save nodes.
  scholl:
    - data: salbp
    - where: {set: scholl}
    - where: $tasks >= 70
  graded:
    - grid: {draw: {from: 1, to: 8}}
    - {recipe: factory, with: {tasks: 22, stations: 6}, seed: $draw}
    - recipe: graded
    - recipe: delays
    - labels: {objective: cycle-time, budget: 1}
  twins:
    - grid: {draw: [1, 2, 3, 4]}
    - {recipe: factory, with: {tasks: 30, stations: 8}, seed: $draw}
    - {recipe: alwibp, with: {workers: 6, factor: 1, incompatible: 0}}
    - labels: {objective: cycle-time, stations: 8}

methods:
  - auto
  - {method: auto, label: maximal-load, settings: {without: maximal-load}, where: {group: [salbp-1, salbp-2, alwabp, quota, budget, radius, parallel]}}
  - {method: auto, label: jackson, settings: {without: jackson}, where: {group: [salbp-1, salbp-2, quota, budget, radius, parallel, scholl, graded]}}
  - {method: auto, label: subset, settings: {without: subset}, where: {group: [salbp-1, salbp-2, quota, budget, radius]}}
  - {method: auto, label: twins, settings: {without: twins}, where: {group: [budget, twins]}}
  - {method: auto, label: windows, settings: {without: windows}, where: {group: [salbp-1, salbp-2, radius, scholl, graded]}}
  - {method: auto, label: bin-packing, settings: {without: bin-packing}, where: {group: [salbp-1, salbp-2, scholl, graded]}}
  - {method: auto, label: delay-shares, settings: {without: delay-shares}, where: {group: [quota, budget, graded]}}
  - {method: auto, label: covering, settings: {without: covering}, where: {group: [salbp-1, quota, budget, radius, parallel]}}
  - {method: auto, label: multipliers, settings: {without: multipliers}, where: {group: [alwabp]}}
  - {method: auto, label: completion-bound, settings: {without: completion-bound}, where: {group: [alwabp, robots, salbp-2]}}
  - {method: auto, label: thresholds, settings: {without: thresholds}, where: {group: [budget, radius]}}
  - {method: auto, label: backward, settings: {without: backward}, where: {group: [salbp-1, salbp-2, budget, radius]}}
  - {method: auto, label: dynamic-programme, settings: {without: dynamic-programme}, where: {group: [robots]}}
  - {method: auto, label: task-search, settings: {without: task-search}, where: {group: [alwabp, regret]}}
  - {method: auto, label: table-of-loads, settings: {without: table-of-loads}, where: {group: [salbp-1, quota, budget, radius, graded]}}
  - {method: auto, label: local-search, settings: {without: local-search}, where: {group: [parallel, graded]}}

tables:
  worth:
    title: Without each part
    note: A run that reached the limit counts with the time that it ran.
    rows: [method, group]
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Seconds, measure: seconds, summary: sum, digits: 2}
      - {title: Above the best line (%), measure: gap-to-best}
