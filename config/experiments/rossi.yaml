title: "Rossi, Gurevsky, Battaïa and Dolgui (2016): the stability radius"
description: >-
  The largest stability radius in the norms l1 and l∞, on 25 Scholl graphs with seven shares of
  uncertain tasks and stations. Which of Wee-Mag's stations are uncertain is a guess.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 1, night: 30, full: 900}}

instances:
  graphs:
    - by_preset:
        quick:
          - labels: {graph: generated}
          - {recipe: graph, with: {tasks: 5, cycle_time: 50}, stand_in: true}
          - join: published/rossi-2016-tables.csv
            take: [table, uncertain_task_share, uncertain_station_share, norm]
          - labels: {published_seconds: 1}
        else:
          - data: graphs
          - join: published/rossi-2016-tables.csv
            match: [graph]
            take: {table: table, uncertain_task_share: uncertain_task_share, uncertain_station_share: uncertain_station_share, norm: norm, published_seconds: seconds}
    - recipe: rossi
      with:
        uncertain_tasks: $uncertain_task_share
        uncertain_stations: $uncertain_station_share
        published: {by_preset: {quick: null, else: $graph}}
    - labels:
        objective: $'radius-' ~ norm
        rebuilt: "$graph == 'WEE-MAG' and uncertain_station_share not in [0, 1]"
        # Mansoor's radius in Table A.2 is infinite, for which the paper prints the cycle time.
        printed: "$'infinite' if graph == 'MANSOOR' and table == 'A.2' else 'open' if published_seconds is none else 'optimal'"
        # The paper proves every cell of the first nine within 15 s, and some of each of the next four.
        difficulty: >-
          $'easy' if graph in ['generated', 'MERTENS', 'BOWMAN8', 'JAESCHKE', 'JACKSON', 'MANSOOR', 'MITCHELL', 'ROSZIEG', 'LUTZ1', 'HAHN']
          else 'medium' if tasks <= 35 else 'hard'
  # The paper's recipe on more graphs of its middle size, to count how often its bounds are tight.
  otto:
    by_preset:
      sample: &otto
        - data: salbp
        - where: {set: otto-50}
        - sample: 40
        - {join: published/rossi-2016-tables.csv, take: [table, uncertain_task_share, uncertain_station_share, norm]}
        - {recipe: rossi, with: {uncertain_tasks: $uncertain_task_share, uncertain_stations: $uncertain_station_share}}
        - labels: {objective: $'radius-' ~ norm, graph: $'otto-' ~ number, difficulty: unknown}
      night: *otto
  # Nine graphs are too few to show a trend in the solver's time.
  small:
    by_preset:
      quick: &small
        - grid: {draw: {from: 101, to: {by_preset: {quick: 110, sample: 260}}}}
        - {recipe: graph, with: {tasks: {by_preset: {quick: 10, sample: 14}}, cycle_time: 100}, seed: $draw, stand_in: true}
        - grid: {table: [A.3, A.7], norm: [l1, linf]}
        - labels: {share: "$'1/4' if table == 'A.3' else 1", objective: $'radius-' ~ norm, graph: generated, difficulty: easy}
        - {recipe: rossi, with: {uncertain_tasks: $share, uncertain_stations: $share}}
      sample: *small

methods:
  - {method: mip-radius, where: {difficulty: easy}, time_limit: &easy {by_preset: {sample: 3, night: 40}}}
  - &without
    method: mip-radius
    label: mip-radius without UB
    settings: {upper_bound: false}
    where: {by_preset: {sample: {group: graphs, difficulty: easy, table: A.7}, else: {group: graphs, graph: [generated, GUNTHER, SCHOLL]}}}
    time_limit: *easy
  - by_preset:
      sample:
        - {method: mip-radius, where: "$difficulty in ['medium', 'hard'] and table == 'A.4' and graph not in ['WEE-MAG', 'BARTHOL2']", time_limit: 5}
        - {<<: *without, where: {graph: [GUNTHER, SCHOLL], table: A.4}, time_limit: 5}
      else: {method: mip-radius, where: {difficulty: [medium, hard]}, time_limit: *easy}
  - {bound: ub-radius, where: {group: [graphs, otto]}, time_limit: {by_preset: {sample: 0.2, night: 1}}}
  - method: auto
    where: $group == 'graphs' and (printed == 'open' or difficulty == 'easy') and [graph, table, norm] != ['ARC111', 'A.3', 'l1']
    time_limit: {by_preset: {sample: 6}}
  # The one open cell where seconds do not reach the printed radius.
  - {method: auto, where: {graph: ARC111, table: A.3, norm: l1}, time_limit: {by_preset: {sample: 60}}}
  - {method: auto, where: "$group == 'graphs' and printed != 'open' and difficulty != 'easy'", time_limit: {by_preset: {sample: 60, night: 60}}}
  - {method: auto, where: {group: otto}, time_limit: {by_preset: {sample: 1, night: 3}}}

findings:
  printed-optima: &printed
    says: The printed optima are right.
    cite: Tables A.1 to A.7
    where: {printed: optimal, rebuilt: false}
    measure: value
    of: {method: auto}
    other: {published: best, source: &cells {file: published/rossi-2016-tables.csv, match: [table, graph, norm]}}
    summary: every
    above: -0.01
    below: 0.01
  printed-radii: &open
    says: Where the paper has no proof, a line with the printed radius exists.
    cite: Tables A.1 to A.7
    where: {printed: open, rebuilt: false}
    measure: value
    of: {method: auto}
    other: {published: best, source: *cells}
    summary: every
    above: -0.01
  printed-bounds: {<<: *open, says: "Where the paper has no proof, its bounds hold.", other: {published: solver_bound, source: *cells}, above: null, below: 0.01}
  linf-harder:
    says: The model for the l∞ radius is harder than that for l1.
    cite: Table 1
    note: {by_preset: {quick: "", else: On the graphs that the paper solves.}}
    where: {group: {by_preset: {quick: small, else: graphs}}, method: mip-radius, difficulty: &solved {by_preset: {sample: easy, else: [easy, medium]}}}
    measure: stat_solver_seconds
    effect: ratio
    less: {norm: l1}
    than: {norm: linf}
    per: [source]
  l1-harder-with-uncertainty: &harder
    says: The model for l1 gets harder as more tasks and stations are uncertain.
    cite: Table 1
    where: &trend {group: {by_preset: {quick: small, sample: small, else: graphs}}, method: mip-radius, difficulty: *solved, norm: l1}
    measure: stat_solver_seconds
    effect: ratio
    less: {table: A.3}
    than: {table: A.7}
    per: {by_preset: {quick: draw, sample: draw, else: graph}}
  linf-harder-with-uncertainty: {<<: *harder, says: The model for l∞ gets harder as more tasks and stations are uncertain., where: {<<: *trend, norm: linf}}
  ub1-tighter: &tight
    says: UB1 equals the optimum more often than UB∞ does.
    cite: Section 5
    note: {by_preset: {quick: "", full: "", else: On the paper's 25 graphs and 40 of Otto's with 50 tasks.}}
    where: {method: ub-radius}
    measure: tight
    against: {method: auto}
    less: {norm: linf}
    than: {norm: l1}
    per: [graph, table]
  ub1-tight-with-little-uncertainty:
    <<: *tight
    says: UB1 equals the optimum more often when little is uncertain.
    where: {method: ub-radius, norm: l1}
    less: {table: [A.6, A.7]}
    than: {table: [A.1, A.2, A.3]}
    per: graph
  solver-beats-ub-linf: &beats
    says: On the cells that it cannot prove, the solver mostly ends over 10% below UB∞.
    cite: Section 5
    where: {method: mip-radius, printed: open}
    measure: bound
    at_limit: {by_preset: {full: true}}
    other: {measure: stat_formula_bound, at_limit: true}
    effect: ratio
    summary: median
    of: {norm: linf}
    below: 0.9
  solver-stays-at-ub1: {<<: *beats, says: "On the cells that it cannot prove, the solver mostly ends within 10% of UB1.", of: {norm: l1}, above: 0.9, below: null}
  bounds-can-harm:
    says: "Giving the solver these bounds does not always help: it can cost over 100 more nodes."
    cite: Tables 2 and 3
    where: {group: graphs}
    measure: stat_nodes
    of: {method: mip-radius}
    versus: {method: mip-radius without UB}
    summary: some
    above: 100

tables:
  table-1:
    title: "Table 1: instances proved, and their mean seconds"
    groups: [graphs]
    source: &paper
      file: published/rossi-2016-table-1.csv
      cite: Rossi et al. 2016
      match: [table, norm]
      cases: 25
      time_limit: 900
      machine: Xpress on a 2.66 GHz Xeon
    rows: [table, uncertain_task_share, uncertain_station_share]
    across: norm
    total: true
    columns:
      - {title: Cases, method: auto, measure: runs, summary: sum, digits: 0}
      - {title: MIP cases, method: mip-radius, measure: runs, summary: sum, digits: 0}
      - {title: MIP proved, method: mip-radius, measure: proved, summary: sum, published: proved, digits: 0}
      - {title: MIP seconds, method: mip-radius, measure: seconds-to-prove, published: seconds}
      - {title: auto proved, method: auto, measure: proved, summary: sum, published: proved, digits: 0}
      - {title: auto seconds, method: auto, measure: seconds-to-prove}

  table-2:
    title: "Table 2: the best upper bound on Scholl, without and with UB1 or UB∞"
    note: The bounds are the MIP solver's own. A dash stands for a run that had none in time.
    groups: [graphs]
    where: {graph: {by_preset: {quick: generated, else: SCHOLL}}}
    source: {<<: *paper, file: published/rossi-2016-table-2.csv, cases: 1, settings: &both {upper_bound: [true, false]}}
    rows: [table, uncertain_task_share, uncertain_station_share]
    across: norm
    columns:
      - {title: MIP without, method: mip-radius without UB, measure: stat_solver_bound, published: bound_without, compare: lower}
      - {title: MIP with, method: mip-radius, measure: stat_solver_bound, published: bound_with, compare: lower}
      - {title: auto, method: auto, measure: bound}

  table-3:
    title: "Table 3: seconds on Gunther, without and with UB1 or UB∞"
    groups: [graphs]
    where: {graph: {by_preset: {quick: generated, else: GUNTHER}}}
    source: {<<: *paper, file: published/rossi-2016-table-3.csv, cases: 1, settings: *both}
    rows: [table, uncertain_task_share, uncertain_station_share]
    across: norm
    columns:
      - {title: MIP without, method: mip-radius without UB, measure: seconds, published: seconds_without}
      - {title: MIP with, method: mip-radius, measure: seconds, published: seconds_with}
      - {title: auto, method: auto, measure: seconds}

  table-A.1: &appendix
    title: "Table A.1: a quarter of the tasks uncertain"
    note: The paper prints the cycle time for an infinite radius, and no time where it found no proof.
    groups: [graphs]
    where: {table: A.1}
    source: {<<: *paper, file: published/rossi-2016-tables.csv, match: [table, graph, norm], cases: 1}
    rows: [graph, tasks, stations, cycle_time]
    across: norm
    columns:
      - &radius {title: MIP radius, method: mip-radius, measure: value, published: best, published_bound: solver_bound, compare: optimum}
      - {title: MIP bound, method: mip-radius, measure: stat_solver_bound, published: solver_bound, compare: lower}
      - {title: Formula bound, method: mip-radius, measure: stat_formula_bound, published: formula_bound, compare: equal}
      - {title: MIP seconds, method: mip-radius, measure: seconds, published: seconds}
      - {<<: *radius, title: auto radius, method: auto}
      - {title: auto seconds, method: auto, measure: seconds}
  table-A.2: {<<: *appendix, where: {table: A.2}, title: "Table A.2: a quarter of the stations uncertain"}
  table-A.3: {<<: *appendix, where: {table: A.3}, title: "Table A.3: a quarter of the tasks and stations uncertain"}
  table-A.4: {<<: *appendix, where: {table: A.4}, title: "Table A.4: half of the tasks uncertain"}
  table-A.5: {<<: *appendix, where: {table: A.5}, title: "Table A.5: half of the stations uncertain"}
  table-A.6: {<<: *appendix, where: {table: A.6}, title: "Table A.6: half of the tasks and stations uncertain"}
  table-A.7: {<<: *appendix, where: {table: A.7}, title: "Table A.7: everything uncertain"}

  profile: {kind: profile, title: Time to prove, groups: [graphs], where: {difficulty: {by_preset: {sample: easy}}}, method: [mip-radius, auto]}
