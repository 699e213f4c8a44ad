title: "Gurevsky, Hazır, Battaïa and Dolgui (2013): a quota of slow tasks"
description: >-
  The fewest stations when a share of each station's tasks may take half as long again. The paper
  prints its exclusion pairs for Jackson only; for the other graphs we draw as many.
presets: [quick, sample, full]
time_limit: {by_preset: {sample: 1}}

instances:
  no-exclusions:
    - by_preset:
        quick:
          - grid: {graph: [JACKSON, HESKIA, HAHN]}
          - labels: {tasks: "${'JACKSON': 11, 'HESKIA': 14, 'HAHN': 18}[graph]"}
          - {recipe: graph, with: {tasks: $tasks, cycle_time: 40}, stand_in: true}
        else: {data: graphs}
    - join: published/gurevsky-2013-table-1.csv
      match: [graph]
      take: [size, exclusion_pairs]
    - by_preset:
        quick: {labels: {exclusion_pairs: 10}}
        else: {join: published/gurevsky-2013-table-1.csv, match: [graph], take: [cycle_time]}
    - {recipe: stretch, with: {factor: 1.5}}
    - labels: {objective: stations}
    - grid: {quota: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]}
  exclusions:
    - group: no-exclusions
    - labels: {rebuilt: $graph != 'JACKSON'}
    - recipe: apart
      with:
        pairs: $exclusion_pairs
        including: >-
          $[] if rebuilt else
          [[1, 4], [1, 8], [3, 5], [3, 11], [6, 7], [7, 8], [7, 9], [7, 11], [8, 10], [10, 11]]

methods:
  - {method: bfs, where: {group: exclusions}}
  - auto

tables:
  table-1:
    title: "Table 1: the instances"
    where: {method: auto, quota: 0}
    source:
      file: published/gurevsky-2013-table-1.csv
      cite: &paper Gurevsky et al. 2013
      match: [graph]
    rows: [size, graph, cycle_time]
    columns:
      - {title: Tasks, where: {group: no-exclusions}, measure: tasks, published: tasks, digits: 0}
      - {title: Exclusion pairs, where: {group: exclusions}, measure: apart-pairs, published: exclusion_pairs, digits: 0}
      - {title: Order strength (%), where: {group: no-exclusions}, measure: order-strength, published: order_strength}

  table-2: &times
    title: "Table 2: seconds on the medium graphs"
    groups: [exclusions]
    where: {size: medium}
    source: &cells
      file: published/gurevsky-2013-tables.csv
      cite: *paper
      match: [graph, quota]
      machine: C++ on a 2 GHz Celeron
    rows: [graph]
    across: quota
    columns: &seconds
      - {title: bfs, method: bfs, measure: seconds, published: seconds}
      - {title: auto, method: auto, measure: seconds}
  table-3: {<<: *times, title: "Table 3: seconds on the large graphs", where: {size: large}}

  table-4: &stations
    title: "Table 4: stations on the small graphs"
    note: A dash stands for an optimum that was not proved in time.
    groups: [exclusions]
    where: {size: small}
    source: *cells
    rows: [graph]
    across: quota
    columns:
      - {title: bfs, method: bfs, measure: optimum, published: stations, compare: optimum, digits: 0}
      - {title: auto, method: auto, measure: optimum, digits: 0}
  table-5: {<<: *stations, title: "Table 5: stations on the medium graphs", where: {size: medium}}
  table-6: {<<: *stations, title: "Table 6: stations on the large graphs", where: {size: large}}

  jackson:
    title: Jackson with its printed exclusion pairs
    groups: [exclusions]
    where: {graph: JACKSON}
    source: *cells
    rows: [quota]
    columns:
      - {title: bfs, method: bfs, measure: value, published: stations, compare: optimum, digits: 0}
      - {title: auto, method: auto, measure: value, published: stations, compare: optimum, digits: 0}

  without-exclusions:
    title: Stations without any exclusion pair
    note: No choice of pairs can need fewer stations, so a published cell below ours is wrong. A dash stands for an optimum that was not proved in time.
    groups: [no-exclusions]
    source: *cells
    rows: [graph]
    across: quota
    columns:
      - {title: auto, method: auto, measure: optimum, published: stations, compare: relaxation, digits: 0}

  figure-3: &curve
    kind: curve
    title: "Figure 3: seconds on Heskia"
    groups: [exclusions]
    where: {graph: HESKIA}
    source: *cells
    rows: [quota]
    axis: seconds
    log: y
    columns: *seconds
  figure-4: {<<: *curve, title: "Figure 4: mean seconds on the large graphs", where: {size: large}}

  figure-5:
    kind: curve
    title: "Figure 5: robustness against cost, by the size of the graph"
    groups: [exclusions]
    source: *cells
    rows: [quota]
    across: size
    axis: mean stations
    columns:
      - {title: auto, method: auto, measure: value, published: stations, compare: equal}

  indicator-q:
    title: "The indicator Q: the mean relative rise in stations for each 0.1 of quota"
    groups: [exclusions]
    source: {file: published/gurevsky-2013-q.csv, cite: *paper, match: [size]}
    rows: [size]
    columns:
      - title: auto
        method: auto
        measure: value
        first: {summary: mean, per: quota}
        summary: growth
        published: q
        compare: equal
        digits: 3

  profile: {kind: profile, title: Time to prove, groups: [exclusions]}
