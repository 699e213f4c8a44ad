title: "Rossi, Gurevsky, Battaïa and Dolgui (2016): the stability radius"
description: >-
  The largest stability radius in the norms l1 and l∞, on 25 Scholl graphs with seven shares of
  uncertain tasks and stations. Which of Wee-Mag's stations are uncertain is a guess.
presets: [quick, sample, full]
time_limit: {by_preset: {sample: 1, full: 900}}

instances:
  graphs:
    - by_preset:
        quick:
          - grid: {graph: [GUNTHER, SCHOLL]}
          - {recipe: graph, with: {tasks: $5 if graph == 'GUNTHER' else 6, cycle_time: 50}, stand_in: true}
        else: {data: graphs}
    - by_preset:
        sample:
          # Tables 2 and 3 need Scholl and Gunther.
          - labels: {stratum: "$graph if graph in ['GUNTHER', 'SCHOLL'] else [tasks // 15, 3] | min"}
          - {sample: 1, per: [stratum]}
    - join: published/rossi-2016-tables.csv
      match: [graph]
      take: [table, uncertain_task_share, uncertain_station_share, norm]
    - recipe: rossi
      with:
        uncertain_tasks: $uncertain_task_share
        uncertain_stations: $uncertain_station_share
        published: {by_preset: {quick: null, else: $graph}}
    - labels:
        objective: $'radius-' ~ norm
        rebuilt: "$graph == 'WEE-MAG' and uncertain_station_share not in [0, 1]"

methods:
  - mip-radius
  - method: mip-radius
    label: mip-radius without UB
    settings: {upper_bound: false}
    where: {graph: [GUNTHER, SCHOLL]}
  - auto

tables:
  table-1:
    title: "Table 1: instances proved, and their mean seconds"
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
      - {title: MIP proved, method: mip-radius, measure: proved, summary: sum, published: proved, digits: 0}
      - {title: MIP seconds, method: mip-radius, measure: seconds-to-prove, published: seconds}
      - {title: auto proved, method: auto, measure: proved, summary: sum, published: proved, digits: 0}
      - {title: auto seconds, method: auto, measure: seconds-to-prove}

  table-2:
    title: "Table 2: the best upper bound on Scholl, without and with UB1 or UB∞"
    note: The bounds are the MIP solver's own. A dash stands for a run that had none in time.
    where: {graph: SCHOLL}
    source: {<<: *paper, file: published/rossi-2016-table-2.csv, cases: 1, settings: &both {upper_bound: [true, false]}}
    rows: [table, uncertain_task_share, uncertain_station_share]
    across: norm
    columns:
      - {title: MIP without, method: mip-radius without UB, measure: stat_solver_bound, published: bound_without, compare: lower}
      - {title: MIP with, method: mip-radius, measure: stat_solver_bound, published: bound_with, compare: lower}
      - {title: auto, method: auto, measure: bound}

  table-3:
    title: "Table 3: seconds on Gunther, without and with UB1 or UB∞"
    where: {graph: GUNTHER}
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
    where: {table: A.1}
    source: {<<: *paper, file: published/rossi-2016-tables.csv, match: [table, graph, norm], cases: 1}
    rows: [graph, tasks, stations, cycle_time]
    across: norm
    columns:
      - &radius {title: MIP radius, method: mip-radius, measure: value, published: best, published_bound: solver_bound, compare: optimum}
      - {title: MIP bound, method: mip-radius, measure: bound, published: solver_bound, compare: lower}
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

  profile: {kind: profile, title: Time to prove, method: [mip-radius, auto]}
