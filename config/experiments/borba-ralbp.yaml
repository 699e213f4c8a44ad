title: "Borba (2018), chapter 5: robots"
description: >-
  Models, the chain bound, beam search and branch, bound and remember for RALBP-2, on the 32
  instances of Gao, Sun, Wang and Gen (2009) and the thesis's 2,520. Robot types are reusable. PSO
  and CS-PSO are other authors' methods: only their published figures are shown.
presets: [quick, sample, full]
time_limit: {by_preset: {sample: 2}}
memory_limit: {by_preset: {full: 28}}

instances:
  gao:
    - by_preset:
        quick:
          - grid: {tasks: [25], robots: [3, 4]}
          - {recipe: graph, with: {tasks: 8}, stand_in: true}
          - {recipe: gao, with: {workers: $robots}}
        else: {data: ralbp-gao}
    - by_preset: {sample: {sample: 1, per: [tasks]}}
    - labels: {objective: cycle-time, stations: $robots, reuse_workers: true}
  set-2:
    - by_preset:
        quick:
          - grid: {tasks: [50], robots: [7], structure: [CH, BN], order_strength: [0.6], times: [bottom], variability: [2]}
          - &stand-in
            - recipe: graph
              with: {tasks: 20, order_strength: 0.6, structure: $'chains' if structure == 'CH' else 'bottlenecks'}
              stand_in: true
            - {recipe: ralbp, with: {workers: $robots, factor: $variability}}
        else: {data: ralbp-borba}
    - grid: {stations_per_robot: [0.5, 1, 2]}
    - by_preset: {sample: {sample: 1, per: [tasks, robots, stations_per_robot]}}
    - labels: {objective: cycle-time, stations: $(robots * stations_per_robot) | int, reuse_workers: true}
  station-sweep:
    - by_preset:
        quick: [{grid: {tasks: [20], robots: [4], structure: [CH], variability: [5]}}, *stand-in]
        else: {data: ralbp-borba}
    - by_preset: {sample: {sample: 1, per: [tasks, variability]}}
    - grid: {stations: {from: 1, to: 30}}
    - where: $10 * stations <= 3 * tasks
    - labels: {objective: cycle-time, reuse_workers: true}

methods:
  - {method: mip-mr1, where: &gao {group: gao}}
  - {method: mip-mr2, where: *gao}
  - {method: ibs, where: &solved {group: [gao, set-2]}, settings: {by_preset: {sample: {trial_seconds: 0.2}}}}
  - {method: bbr, label: bbr with lc1, where: *solved, settings: {bound: lc1, trial_seconds: &trial {by_preset: {sample: 0.1}}}}
  - {method: bbr, label: bbr with lc-r2, where: *solved, settings: {bound: lc-r2, trial_seconds: *trial}}
  - {method: auto, where: *solved}
  - {bound: lc1, where: {group: [set-2, station-sweep]}}
  - {bound: lc-r2, where: {group: station-sweep}, settings: {fraction: 1}}
  - {bound: lc-r2, label: f = 0%, where: &set-2 {group: set-2}, settings: {fraction: 0}}
  - {bound: lc-r2, label: f = 5%, where: *set-2, settings: {fraction: 0.05}}
  - {bound: lc-r2, label: f = 10%, where: *set-2, settings: {fraction: 0.1}}
  - {bound: lc-r2, label: f = 15%, where: *set-2, settings: {fraction: 0.15}}
  - {bound: lc-r2, label: f = 20%, where: *set-2, settings: {fraction: 0.2}}
  - {bound: lc-r2, label: f = 25%, where: *set-2, settings: {fraction: 0.25}}
  - {bound: lc-r2, label: f = 30%, where: *set-2, settings: {fraction: 0.3}}

tables:
  table-5.2: &by-instance
    title: "Table 5.2: the two models on Gao's instances"
    note: Gaps are in percent above the cycle time in config/known/ralbp.csv or, where that has none, a proved optimum; the published ones, above the best that the thesis knew.
    groups: [gao]
    source: &thesis
      file: published/borba-2018-table-5.2.csv
      cite: Borba 2018
      match: [tasks, robots]
      time_limit: 3600
      machine: C++ and CPLEX 12.5 on a 3.6 GHz AMD FX
      settings: {bound: [lc1, lc-r2], width: 20, trial_seconds: 20}
    known: {file: known/ralbp.csv, match: [source, stations], value: value, bound: bound}
    rows: [tasks, robots]
    total: true
    columns:
      - {title: MR1 gap, method: mip-mr1, measure: gap-to-known, published: mr1_gap}
      - {title: MR1 seconds, method: mip-mr1, measure: seconds, published: mr1_seconds}
      - &mr2-gap {title: MR2 gap, method: mip-mr2, measure: gap-to-known, published: mr2_gap}
      - &mr2-seconds {title: MR2 seconds, method: mip-mr2, measure: seconds, published: mr2_seconds}
      - &auto-gap {title: auto gap, method: auto, measure: gap-to-known}
      - &auto-seconds {title: auto seconds, method: auto, measure: seconds}

  table-5.4:
    <<: *by-instance
    title: "Table 5.4: the iterative beam search against particle swarms"
    source: {<<: *thesis, file: published/borba-2018-table-5.4.csv, settings: {width: 40, trial_seconds: 40}}
    columns:
      - {title: PSO gap, published: pso_gap}
      - {title: PSO seconds, published: pso_seconds}
      - {title: CS-PSO gap, published: cspso_gap}
      - {title: CS-PSO seconds, published: cspso_seconds}
      - &ibs-gap {title: IBS gap, method: ibs, measure: gap-to-known, published: ibs_gap}
      - &ibs-seconds {title: IBS seconds, method: ibs, measure: seconds, published: ibs_seconds}
      - *auto-gap
      - *auto-seconds

  table-5.5:
    <<: *by-instance
    title: "Table 5.5: MR2 against BBR with either bound"
    source: {<<: *thesis, file: published/borba-2018-table-5.5.csv}
    columns:
      - *mr2-gap
      - *mr2-seconds
      - &lc1-gap {title: LC1 gap, method: bbr with lc1, measure: gap-to-known, published: lc1_gap}
      - &lc1-seconds {title: LC1 seconds, method: bbr with lc1, measure: seconds, published: lc1_seconds}
      - &lcr2-gap {title: LC-R2 gap, method: bbr with lc-r2, measure: gap-to-known, published: lcr2_gap}
      - &lcr2-seconds {title: LC-R2 seconds, method: bbr with lc-r2, measure: seconds, published: lcr2_seconds}
      - {title: BBR peak MB, where: {solver: bbr}, measure: peak-mb, summary: max, digits: 0}
      - *auto-gap
      - {<<: *auto-seconds, published: lcr2_seconds}
      - {title: auto peak MB, method: auto, measure: peak-mb, summary: max, digits: 0}

  table-5.6: &by-class
    <<: *by-instance
    title: "Table 5.6: IBS and BBR on the 2,520 instances, by graph"
    groups: [set-2]
    source: &set-2-thesis
      <<: *thesis
      file: published/borba-2018-table-5.6.csv
      match: &graphs [tasks, structure, order_strength, times]
      cases: 60
      settings: {bound: [lc1, lc-r2], width: [40, 20], trial_seconds: [40, 20]}
    rows: *graphs
    columns:
      - {title: IBS above bound, method: ibs, measure: above-known-bound, published: ibs_bound_gap}
      - *ibs-gap
      - *ibs-seconds
      - &proved {title: LC1 proved (%), method: bbr with lc1, measure: proved, summary: percent, published: lc1_proved, digits: 0}
      - {title: LC1 above bound, method: bbr with lc1, measure: above-known-bound, published: lc1_bound_gap}
      - *lc1-gap
      - *lc1-seconds
      - {<<: *proved, title: LC-R2 proved (%), method: bbr with lc-r2, published: lcr2_proved}
      - {title: LC-R2 above bound, method: bbr with lc-r2, measure: above-known-bound, published: lcr2_bound_gap}
      - *lcr2-gap
      - *lcr2-seconds
      - {<<: *proved, title: auto proved (%), method: auto, published: lcr2_proved}
      - *auto-gap
      - *auto-seconds

  table-5.7:
    <<: *by-class
    title: "Table 5.7: IBS and BBR on the 2,520 instances, by robots and stations"
    source: {<<: *set-2-thesis, file: published/borba-2018-table-5.7.csv, match: [tasks, robots, stations_per_robot, variability], cases: 105}
    rows: [tasks, robots, variability, stations]

  figure-5.1:
    kind: curve
    title: "Figure 5.1: the chain bound LC-R2 against LC1"
    note: The thesis prints no numbers for this figure.
    groups: [station-sweep]
    rows: [stations]
    across: tasks
    columns:
      - {title: above LC1 (%), method: lc-r2, measure: increase, against: {method: lc1}}

  figure-5.2:
    kind: scatter
    title: "Figure 5.2: LC-R2, used only with at most f stations for each task"
    note: The thesis prints the numbers of one point.
    groups: [set-2]
    where: {solver: lc-r2}
    source: {<<: *thesis, file: published/borba-2018-figure-5.2.csv, match: [method], cases: 2520, settings: {fraction: 0.2}}
    rows: [method]
    columns:
      - {title: seconds, measure: seconds, published: seconds, digits: 5}
      - {title: above LC1 (%), measure: increase, against: {method: lc1}, published: gap, compare: equal}

  profile:
    kind: profile
    title: Time to prove
    groups: [gao, set-2]
    method: [bbr with lc1, bbr with lc-r2, auto]
