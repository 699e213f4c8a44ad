title: "Borba (2018), chapter 5: robots"
description: >-
  Models, the chain bound, beam search and branch, bound and remember for RALBP-2, on the 32
  instances of Gao, Sun, Wang and Gen (2009) and the thesis's 2,520. Robot types are reusable. PSO
  and CS-PSO are other authors' methods: only their published figures are shown.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 1, night: 20}}
memory_limit: {by_preset: {full: 28}}

instances:
  gao:
    - by_preset:
        quick:
          - grid: {robots: [3, 4]}
          - {recipe: graph, with: {tasks: 7}, stand_in: true}
          - {recipe: gao, with: {workers: $robots}}
        else: {data: ralbp-gao}
    - by_preset: {sample: [{where: $tasks <= 70}, {sample: 3, per: [tasks]}]}
    - &as-many-stations {labels: {objective: cycle-time, stations: $robots, reuse_workers: true}}
  set-2:
    - by_preset:
        quick:
          - grid: {tasks: [20], robots: [4], structure: [CH], order_strength: [0.6], times: [bottom], variability: [2], number: [1]}
          - &stand-in
            - recipe: graph
              with: {tasks: $tasks, order_strength: $order_strength, structure: "${'CH': 'chains', 'MIXED': 'mixed', 'BN': 'bottlenecks'}[structure]"}
              seed: $number
              stand_in: true
            - {recipe: ralbp, with: {workers: $robots, factor: $variability}}
        else: {data: ralbp-borba}
    - &ratios {grid: {stations_per_robot: [0.5, 1, 2]}}
    - by_preset:
        sample: {sample: 4, per: [tasks, robots, stations_per_robot]}
        night: {sample: 4, per: [tasks, robots, stations_per_robot]}
    - &stations {labels: {objective: cycle-time, stations: $(robots * stations_per_robot) | int, reuse_workers: true}}
  station-sweep:
    - by_preset:
        quick: [{grid: {tasks: [30], robots: [4], structure: [CH], order_strength: [0.6], variability: [5], number: {from: 1, to: 8}}}, *stand-in]
        else: {data: ralbp-borba}
    - by_preset:
        sample: {sample: 4, per: [tasks, variability]}
        night: {sample: 10, per: [tasks, variability]}
    - grid: {stations: {by_preset: {quick: [2, 9], sample: [2, 4, 8, 12, 15, 30], else: {from: 1, to: 30}}}}
    - where: $10 * stations <= 3 * tasks
    - labels: {objective: cycle-time, reuse_workers: true}
  # The groups below hold what the findings need beyond the tables. In full, set-2 has it all.
  fractions:
    by_preset:
      sample: &fractions [{data: ralbp-borba}, *ratios, {sample: 60, per: [tasks, robots, stations_per_robot]}, *stations]
      night: *fractions
  beams:
    by_preset:
      quick: [{grid: {tasks: [30], robots: [4], structure: [MIXED], order_strength: [0.4], variability: [5], stations_per_robot: [2], number: {from: 1, to: 16}}}, *stand-in, *stations]
      sample: [{data: ralbp-borba}, *ratios, {sample: 5, per: [tasks, robots, stations_per_robot]}, *stations]
      night: [{data: ralbp-borba}, *ratios, {sample: 5, per: [tasks, robots, stations_per_robot]}, *stations]
  # Each instance has a twin at each level of every factor.
  twins:
    by_preset:
      quick: [{grid: {tasks: [30], robots: [4], structure: [MIXED], order_strength: [0.6, 0.9], variability: [2], stations_per_robot: [0.5], times: [bottom], number: {from: 1, to: 8}}}, *stand-in, *stations]
      sample:
        - data: ralbp-borba
        - where: {tasks: 50, robots: 7, order_strength: [0.6, 0.9]}
        - &ends [{grid: {stations_per_robot: [0.5, 2]}}, {labels: {sampled: true}}, *stations]
      night: [{data: ralbp-borba}, {where: {tasks: 50, robots: 7}}, *ends]
  # The thesis's recipes on graphs that are solved within seconds.
  structures:
    by_preset:
      sample:
        - grid: {tasks: [40], robots: [5], structure: [CH, MIXED, BN], order_strength: [0.6], variability: [2], stations_per_robot: [1], times: [bottom], number: {from: 101, to: 250}}
        - *stand-in
        - *stations
  models:
    by_preset:
      sample:
        - grid: {robots: [4], draw: {from: 1, to: 14}}
        - {recipe: graph, with: {tasks: 16}, seed: $draw, stand_in: true}
        - {recipe: gao, with: {workers: $robots}}
        - *as-many-stations

methods:
  - {method: mip-mr1, where: &modelled {group: [gao, models]}, time_limit: &longer {by_preset: {sample: 3, night: 120}}}
  - {method: mip-mr2, where: *modelled, time_limit: *longer}
  - {method: ibs, where: &tabled {group: [gao, set-2]}}
  - &lc1 {method: bbr, label: bbr with lc1, where: *tabled, settings: {bound: lc1}}
  - &lc-r2 {method: bbr, label: bbr with lc-r2, where: *tabled, settings: {bound: lc-r2}}
  - {method: auto, where: *tabled}
  - {<<: *lc1, where: {group: twins}, time_limit: &search {by_preset: {sample: 4, night: 20}}}
  - {<<: *lc-r2, where: {group: twins, stations_per_robot: 0.5}, time_limit: *search}
  - {<<: *lc1, where: {group: structures}, time_limit: 1.5}
  # The corners of the thesis's grid of widths and seconds for one trial.
  - &corner
    method: ibs
    label: ibs 40 by 40
    where: {group: &beams {by_preset: {full: set-2, else: beams}}}
    time_limit: {by_preset: {sample: 3, night: 90}}
  - {<<: *corner, label: ibs 5 by 40, settings: {width: 5, trial_seconds: 40}}
  - {<<: *corner, label: ibs 40 by 5, settings: {width: 40, trial_seconds: 5}, where: {group: {by_preset: {quick: set-2, full: set-2, else: beams}}}}
  - {bound: lc1, where: {group: [set-2, station-sweep]}, time_limit: &brief {by_preset: {sample: 0.2, night: 1}}}
  - {bound: lc-r2, where: {group: station-sweep}, settings: {fraction: 1}, time_limit: *brief}
  - &fraction {bound: lc-r2, label: f = 0%, where: {group: set-2}, settings: {fraction: 0}, time_limit: *brief}
  - {<<: *fraction, label: f = 5%, settings: {fraction: 0.05}}
  - {<<: *fraction, label: f = 10%, settings: {fraction: 0.1}}
  - {<<: *fraction, label: f = 15%, settings: {fraction: 0.15}}
  - {<<: *fraction, label: f = 20%, settings: {fraction: 0.2}, where: {group: [set-2, fractions]}}
  - {<<: *fraction, label: f = 25%, settings: {fraction: 0.25}}
  - {<<: *fraction, label: f = 30%, settings: {fraction: 0.3}, where: {group: [set-2, fractions]}}

findings:
  mr2-better-lines:
    says: On Gao's instances, M_R2 finds better lines than M_R1.
    cite: Section 5.1.1
    note: M_R1 is linear here; the thesis runs a quadratic model that it does not print.
    where: {group: gao}
    measure: value
    at_limit: true
    effect: ratio
    summary: median
    less: {method: mip-mr2}
    than: {method: mip-mr1}
  mr2-proves-more:
    says: M_R2 proves more than M_R1.
    cite: Section 5.1.1
    note: M_R1 is linear here; the thesis runs a quadratic model that it does not print.
    where: {group: {by_preset: {sample: models, else: gao}}}
    measure: proved
    less: {method: mip-mr1}
    than: {method: mip-mr2}

  chain-bound-stronger:
    says: LC_R2 is stronger than LC1.
    cite: Section 5.2.1
    where: {group: station-sweep}
    measure: bound
    effect: ratio
    less: {method: lc1}
    than: {method: lc-r2}
    over: &graph {by_preset: {quick: number, else: [tasks, structure, order_strength, times, number]}}
  chain-bound-with-few-stations:
    says: LC_R2 gains most over LC1 with few stations.
    cite: Section 5.2.1
    where: {group: station-sweep, method: lc-r2}
    measure: increase
    against: {method: lc1}
    less: {stations: {by_preset: {quick: 9, else: 15}}}
    than: {stations: 2}
    over: *graph
  chain-bound-beyond-a-fifth:
    says: LC_R2 gains less than 0.5% beyond f = 20%.
    cite: Section 5.2.1
    where: {group: {by_preset: {quick: set-2, full: set-2, else: fractions}}}
    measure: bound
    effect: ratio
    of: {method: f = 30%}
    versus: {method: f = 20%}
    over: *graph
    below: 1.005

  beam-better-with-width: &beam
    says: IBS gets better with width.
    cite: Section 5.3.4
    note: {by_preset: {sample: On the lines of 50 tasks.}}
    where: {group: *beams, tasks: {by_preset: {sample: 50}}}
    measure: value
    effect: ratio
    less: {method: ibs 40 by 40}
    than: {method: ibs 5 by 40}
    over: *graph
  beam-better-with-time: &time {<<: *beam, says: IBS gets better with time., note: "", where: {group: *beams}, than: {method: ibs 40 by 5}}
  time-matters-more: {<<: *time, says: Time matters more to IBS than width., less: {method: ibs 5 by 40}}

  bbr-quicker-at-high-strength: &factor
    says: BBR is quicker with a high order strength.
    cite: Section 5.3.4
    note: &scope {by_preset: {sample: On 50 tasks with order strengths of 0.6 and 0.9., night: On 50 tasks.}}
    where: &searched {group: &twins {by_preset: {full: set-2, else: twins}}, method: bbr with lc1}
    measure: cpu-seconds
    effect: ratio
    less: {order_strength: 0.9}
    than: {order_strength: 0.6}
    per: [tasks, structure, times, number, robots, variability, stations_per_robot]
    over: *graph
  bbr-quicker-with-more-stations:
    <<: *factor
    says: BBR is quicker with more stations.
    less: {stations_per_robot: 2}
    than: {stations_per_robot: 0.5}
    per: [source]
  chains-easier-than-mixed: &structure
    <<: *factor
    says: Chains are easier for BBR than mixed graphs.
    note: ""
    where: {<<: *searched, group: {by_preset: {sample: structures, else: *twins}}}
    less: {structure: CH}
    than: {structure: MIXED}
    per: [tasks, order_strength, times, number, robots, variability, stations_per_robot]
  mixed-easier-than-bottlenecks: {<<: *structure, says: Mixed graphs are easier for BBR than bottlenecks., less: {structure: MIXED}, than: {structure: BN}}
  variability-no-difference:
    says: The variability of the task times makes no difference to BBR's time.
    cite: Section 5.3.4
    note: *scope
    where: *searched
    measure: cpu-seconds
    effect: ratio
    of: {variability: 5}
    versus: {variability: 2}
    per: [tasks, structure, order_strength, times, number, robots, stations_per_robot]
    over: *graph
    above: 0.67
    below: 1.5
  chain-bound-saves-nodes:
    says: With LC_R2, BBR visits fewer nodes on the instances that both variants prove, by about 6% or more.
    cite: Section 5.3.4
    note: {by_preset: {full: "", else: "On 50 tasks and 3 stations, where the bound does most."}}
    where: {group: *twins, status: optimal}
    measure: stat_nodes
    effect: ratio
    summary: mean
    of: {method: bbr with lc-r2}
    versus: {method: bbr with lc1}
    over: *graph
    below: 0.96
  chain-bound-proves-more: &within
    says: With LC_R2, BBR proves more.
    cite: Section 5.3.4
    where: {group: *twins}
    measure: proved
    less: {method: bbr with lc1}
    than: {method: bbr with lc-r2}
    over: *graph
  chain-bound-larger-gaps: {<<: *within, says: "With LC_R2, BBR leaves larger gaps.", where: {group: set-2}, measure: value, at_limit: true, effect: ratio}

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
