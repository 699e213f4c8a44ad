title: "Gurevsky, Hazır, Battaïa and Dolgui (2013): a quota of slow tasks"
description: >-
  The fewest stations when a share of each station's tasks may take half as long again. The paper
  prints its exclusion pairs for Jackson only; for the other graphs we draw as many.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 1, night: 10}}

instances:
  no-exclusions:
    - by_preset:
        quick:
          - grid: {size: [small, medium, large], draw: {from: 1, to: 4}}
          - labels: {graph: $size ~ '-' ~ draw, tasks: "${'small': 10, 'medium': 16, 'large': 22}[size]", exclusion_pairs: $tasks}
          - &generated
            - {recipe: graph, with: {tasks: $tasks, times: middle, cycle_time: 100}, seed: $draw, stand_in: true}
            - labels: {cycle_time: 150}
        else:
          - data: graphs
          - {join: published/gurevsky-2013-table-1.csv, match: [graph], take: [size, exclusion_pairs, cycle_time]}
    - &quotas
      - {recipe: stretch, with: {factor: 1.5}}
      - labels: {objective: stations, rebuilt: false}
      - grid: {quota: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]}
  exclusions:
    - group: no-exclusions
    - labels: {rebuilt: $graph != 'JACKSON'}
    - recipe: apart
      with:
        # Seven stations put at least 42 of Heskia's 378 pairs together, so 342 cannot be apart.
        pairs: $0 if graph == 'HESKIA' else exclusion_pairs
        including: >-
          $[] if rebuilt else
          [[1, 4], [1, 8], [3, 5], [3, 11], [6, 7], [7, 8], [7, 9], [7, 11], [8, 10], [10, 11]]
  # Heskia has no pairs, so the graphs that it is set against have none either.
  medium:
    - group: no-exclusions
    - where: {size: medium}
    - by_preset: {quick: {where: {quota: 0}}}
    - labels: {rebuilt: true}
  # The paper's five small and four large graphs are too few to show that size makes no difference.
  sizes:
    - grid: {tasks: [10, 40], draw: {from: 101, to: {by_preset: {quick: 101, else: 250}}}}
    - *generated
    - {recipe: apart, with: {pairs: $tasks}}
    - *quotas
  # Nor can its eleven medium and large graphs show where the search is slowest.
  further:
    - grid: {tasks: [{by_preset: {quick: 16, else: 30}}], draw: {from: 101, to: {by_preset: {quick: 112, else: 160}}}}
    - *generated
    - {recipe: apart, with: {pairs: $tasks}}
    - labels: {size: medium}
    - *quotas

methods:
  - {method: bfs, where: {group: further}, time_limit: {by_preset: {sample: 1, night: 2, full: 60}}}
  - {method: bfs, where: "$group in ['exclusions', 'medium'] and graph != 'HESKIA' and size != 'large'", time_limit: {by_preset: {sample: 0.5}}}
  - {method: bfs, where: "$group in ['exclusions', 'medium'] and (graph == 'HESKIA' or size == 'large')", time_limit: {by_preset: {sample: 4, night: 60}}}
  - {method: auto, where: {group: [no-exclusions, exclusions]}}
  - {method: auto, where: {group: sizes, tasks: 10}, time_limit: {by_preset: {sample: 0.3, night: 0.3, full: 60}}}
  - {method: auto, where: {group: sizes, tasks: 40}, time_limit: {by_preset: {sample: 2, night: 2, full: 60}}}

findings:
  printed-optima:
    says: The printed numbers of stations are optima of the paper's model.
    cite: Tables 4 to 6
    note: Tested without exclusion pairs, which can only add stations.
    where: {group: no-exclusions}
    measure: value
    of: {method: auto}
    other: &printed {published: stations, source: {file: published/gurevsky-2013-tables.csv, match: [graph, quota]}}
    summary: every
    below: 0.5
  jackson:
    says: The printed numbers of stations are optima for Jackson, whose exclusion pairs are printed too.
    cite: Table 4
    where: {group: exclusions, graph: JACKSON}
    measure: value
    of: {method: auto}
    other: *printed
    summary: every
    above: -0.5
    below: 0.5
  price-of-quota:
    says: Each 0.1 of θ costs about 4% more stations.
    cite: Figure 5, Q
    measure: value
    growth: quota
    of: {group: exclusions, method: auto}
    above: 2.67
    below: 6
  price-whatever-the-size:
    says: The cost of θ is the same on small and large lines, within one point.
    cite: Figure 5, Q
    where: {group: sizes}
    measure: value
    growth: quota
    of: {tasks: 40}
    versus: {tasks: 10}
    above: -1
    below: 1
  slowest-between: &effort
    says: The search is slowest at a θ between the ends.
    cite: Figures 3 and 4
    note: {by_preset: {quick: "", else: On the paper's 11 graphs and 60 generated ones of 30 tasks.}}
    where: {group: [exclusions, further], method: bfs, size: [medium, large]}
    measure: stat_partial_solutions
    effect: ratio
    first: max
    less: {quota: [0, 1]}
    than: {quota: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]}
  quick-at-0: {<<: *effort, says: The search is quicker at θ = 0 than between the ends., first: mean, less: {quota: 0}}
  quick-at-1: {<<: *effort, says: The search is quicker at θ = 1 than between the ends., first: mean, less: {quota: 1}}
  dominance:
    says: The dominance rule discards most partial solutions.
    cite: Figure 2
    measure: stat_dominated_percent
    of: {group: exclusions, method: bfs}
    above: 50
  heskia:
    says: Heskia is far harder than the other medium graphs, at every θ.
    cite: Table 2
    note: No graph has exclusion pairs here, since Heskia cannot have the printed number.
    where: {group: medium}
    measure: stat_partial_solutions
    effect: ratio
    of: {graph: HESKIA}
    versus: {graph: [BUXEY, GUNTHER, MITCHELL, LUTZ1, ROSZIEG, SAWYER30]}
    per: quota
    summary: every
    above: 10

tables:
  table-1:
    title: "Table 1: the instances"
    note: Heskia is given no exclusion pairs, since it cannot have so many.
    groups: [no-exclusions, exclusions]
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
    where: {graph: {by_preset: {quick: small-1, else: JACKSON}}}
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
    where: {graph: {by_preset: {quick: medium-1, else: HESKIA}}}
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
