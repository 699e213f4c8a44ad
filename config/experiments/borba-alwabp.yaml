title: "Borba (2018), chapter 4: different workers"
description: >-
  Models, lower bounds, beam search and branch and bound for ALWABP-2, on the 320 instances of
  Chaves, Miralles and Lorena (2007). HGA, IBS, IGA and Vilà and Pereira's BBR are other authors'
  methods: only their published figures are shown.
presets: [quick, sample, full]
time_limit: {by_preset: {sample: 2}}

instances:
  lines:
    - by_preset:
        quick:
          - grid: {family: [roszieg, heskia, tonge, wee-mag], number: [1, 41]}
          - labels: {variability: low, incompatible: 10}
        else: {data: alwabp}
    - labels:
        objective: cycle-time
        size: "$'small' if family in ['roszieg', 'heskia'] else 'large'"
        strength: "$'high' if family in ['roszieg', 'tonge'] else 'low'"
        workforce: $'few' if number <= 40 else 'many'
        # Twins share their variability, incompatibility and place in the group. A sample has none.
        twin: {by_preset: {sample: any, else: $number % 40}}
    - by_preset:
        quick:
          - recipe: graph
            with: {tasks: $9 if size == 'small' else 14, order_strength: $0.7 if strength == 'high' else 0.25, cycle_time: 100}
            stand_in: true
          - {recipe: alwabp, with: {workers: $2 if workforce == 'few' else 3}}
        sample:
          - labels: {stratum: $variability if size == 'small' else 'any'}
          - {sample: 1, per: [family, workforce, stratum]}

methods:
  - {method: mip-mw1, where: &small {size: small}, time_limit: &longer {by_preset: {sample: 4}}}
  - {method: mip-mw2, where: *small, time_limit: *longer}
  - {method: mip-mw3, where: *small, time_limit: *longer}
  - method: ipbs
    seeds: {by_preset: {full: {from: 1, to: 20}, else: [1, 2]}}
    settings: {by_preset: {quick: {min_seconds: 0, repetitions: 2}, sample: {min_seconds: 0}}}
  - &task-bb {method: task-bb, seeds: [42], settings: {by_preset: {sample: {max_seconds: 0.5}}}}
  - {<<: *task-bb, label: task-bb on 2, threads: 2}
  - {<<: *task-bb, label: task-bb on 4, threads: 4}
  - {<<: *task-bb, label: task-bb on 8, threads: 8}
  - auto
  # A relaxation on Tonge or Wee-Mag outlasts the sample's limit, and all bounds need the same lines.
  - &bound {bound: lc1, where: {by_preset: {sample: *small}}}
  - {<<: *bound, bound: lc2}
  - {<<: *bound, bound: lc3}
  - {<<: *bound, bound: l1}
  - {<<: *bound, bound: l1a}
  - {<<: *bound, bound: l2}
  - {<<: *bound, bound: lp-rcmax}
  - {<<: *bound, bound: lp-mw1}
  - {<<: *bound, bound: lp-mw2}
  - {<<: *bound, bound: lp-mw3}

tables:
  table-4.2: &by-class
    title: "Table 4.2: the three models on Roszieg and Heskia"
    where: *small
    source: &thesis
      file: published/borba-2018-table-4.2.csv
      cite: Borba 2018
      match: [family, workforce, variability, incompatible]
      cases: 10
      time_limit: 3600
      machine: &core-i7 C++ and CPLEX 12.3 on a 2.8 GHz Core i7
      settings: {min_seconds: 6, repetitions: 20}
    known: &known
      data: alwabp/data/instances.csv
      match: &instance {family: name, number: num}
      value: UB
      bound: LB
    rows: [family, workers, variability, incompatible]
    total: true
    columns:
      - {title: MW1 nodes, method: mip-mw1, measure: stat_nodes, published: mw1_nodes, digits: 1}
      - {title: MW1 seconds, method: mip-mw1, measure: seconds, published: mw1_seconds, digits: 1}
      - {title: MW2 nodes, method: mip-mw2, measure: stat_nodes, published: mw2_nodes, digits: 1}
      - {title: MW2 seconds, method: mip-mw2, measure: seconds, published: mw2_seconds, digits: 1}
      - &mw3-nodes {title: MW3 nodes, method: mip-mw3, measure: stat_nodes, published: mw3_nodes, digits: 1}
      - &mw3-seconds {title: MW3 seconds, method: mip-mw3, measure: seconds, published: mw3_seconds, digits: 1}
      - &auto-seconds {title: auto seconds, method: auto, measure: seconds, digits: 3}

  table-4.4:
    <<: *by-class
    title: "Table 4.4: IPBS against a genetic algorithm and a beam search"
    note: Gaps are in percent above the best known cycle time, for the mean and for the best replication.
    where: {}
    source: {<<: *thesis, file: published/borba-2018-table-4.4.csv}
    columns:
      - {title: HGA seconds, published: hga_seconds, digits: 1}
      - {title: HGA to best, published: hga_seconds_to_best, digits: 1}
      - {title: HGA gap, published: hga_gap, digits: 1}
      - {title: HGA best gap, published: hga_best_gap, digits: 1}
      - {title: IBS to best, published: ibs_seconds_to_best, digits: 1}
      - {title: IBS gap, published: ibs_gap, digits: 1}
      - {title: IBS best gap, published: ibs_best_gap, digits: 1}
      - {title: IPBS seconds, method: ipbs, measure: seconds, published: ipbs_seconds, digits: 1}
      - &to-best {title: IPBS to best, method: ipbs, measure: stat_seconds_to_best, published: ipbs_seconds_to_best, digits: 1}
      - {title: IPBS gap, method: ipbs, measure: gap-to-best, published: ipbs_gap, digits: 1}
      - {title: IPBS best gap, method: ipbs, measure: gap-to-best, first: {summary: min}, published: ipbs_best_gap, digits: 1}
      - &auto-gap {title: auto gap, method: auto, measure: gap-to-best, digits: 1}
      - *auto-seconds

  table-4.5:
    <<: *by-class
    title: "Table 4.5: IPBS against an iterated genetic algorithm, in cycle times"
    where: {}
    source: {<<: *thesis, file: published/borba-2018-table-4.5.csv}
    columns:
      - {title: IGA to best, published: iga_seconds_to_best, digits: 1}
      - {title: IGA mean, published: iga_mean, digits: 1}
      - {title: IGA best, published: iga_best, digits: 1}
      - *to-best
      - {title: IPBS mean, method: ipbs, measure: value, published: ipbs_mean, digits: 1}
      - {title: IPBS best, method: ipbs, measure: value, first: {summary: min}, published: ipbs_best, digits: 1}
      - {title: auto, method: auto, measure: value, digits: 1}

  table-4.6:
    <<: *by-class
    title: "Table 4.6: MW3 against the branch and bound on Roszieg and Heskia"
    source: {<<: *thesis, file: published/borba-2018-table-4.6.csv}
    columns:
      - *mw3-seconds
      - *mw3-nodes
      - &bb-seconds {title: B&B seconds, method: task-bb, measure: seconds, published: bb_seconds, digits: 1}
      - {title: B&B nodes, method: task-bb, measure: stat_nodes, published: bb_nodes, digits: 1}
      - *auto-seconds
      - {title: B&B time over auto's, method: task-bb, measure: time-ratio, against: {method: auto}, summary: median, digits: 1}

  table-4.7:
    <<: *by-class
    title: "Table 4.7: the branch and bound on Tonge and Wee-Mag"
    note: BBR is Vilà and Pereira's. The published cycle times of Wee-Mag are not optima, and are the same for both methods.
    where: &large {size: large}
    source: {<<: *thesis, file: published/borba-2018-table-4.7.csv}
    columns:
      - &cases {title: Cases, method: auto, measure: runs, summary: sum, digits: 0}
      - {title: BBR best, published: bbr_found, summary: sum, digits: 0}
      - &bbr-proved {title: BBR proved, published: bbr_proved, summary: sum, digits: 0}
      - &bbr-gap {title: BBR gap, published: bbr_gap, digits: 1}
      - {title: BBR cycle time, published: bbr_mean, digits: 1}
      - {<<: *cases, title: B&B best, method: task-bb, measure: best, published: bb_found}
      - &bb-proved {<<: *cases, title: B&B proved, method: task-bb, measure: proved, published: bb_proved}
      - *bb-seconds
      - &bb-gap {title: B&B gap, method: task-bb, measure: gap-to-best, published: bb_gap, digits: 1}
      - {title: B&B cycle time, method: task-bb, measure: value, published: bb_mean, digits: 1}
      - &auto-proved {<<: *cases, title: auto proved, measure: proved}
      - *auto-gap
      - *auto-seconds

  table-4.8: &by-threads
    <<: *by-class
    title: "Table 4.8: more threads on Roszieg and Heskia"
    note: With fewer cores than threads, the threads take turns.
    source: &threads
      <<: *thesis
      file: published/borba-2018-table-4.8.csv
      match: [family, workforce, variability, incompatible, threads]
      machine: &fx C++ on an eight-core 3.6 GHz AMD FX
    across: threads
    columns:
      - {title: Nodes, where: &bb {solver: task-bb}, measure: stat_nodes, published: nodes, digits: 1}
      - {title: Seconds, where: *bb, measure: seconds, published: seconds, digits: 1}
      - {title: ms per node, where: *bb, measure: ms-per-node, published: ms_per_node}
      - *auto-seconds

  table-4.9:
    <<: *by-threads
    title: "Table 4.9: proofs and gaps with more threads on Tonge and Wee-Mag"
    where: *large
    source: {<<: *threads, file: published/borba-2018-table-4.9.csv}
    columns:
      - *cases
      - {title: Proved, where: *bb, measure: proved, summary: sum, published: proved, digits: 0}
      - {title: Gap, where: *bb, measure: gap-to-best, published: gap, digits: 1}
      - *auto-proved
      - *auto-gap

  table-4.10:
    <<: *by-threads
    title: "Table 4.10: effort with more threads on Tonge and Wee-Mag"
    where: *large
    source: {<<: *threads, file: published/borba-2018-table-4.10.csv}

  table-4.11:
    <<: *by-class
    title: "Table 4.11: the parallel branch and bound against the other exact methods"
    where: *large
    source: {<<: *thesis, file: published/borba-2018-table-4.11.csv, machine: C++ on a Core i7 and on an eight-core AMD FX}
    columns:
      - *cases
      - *bbr-proved
      - *bbr-gap
      - *bb-proved
      - *bb-gap
      - *bb-seconds
      - {<<: *bb-proved, title: Parallel proved, method: task-bb on 8, published: parallel_proved}
      - {<<: *bb-gap, title: Parallel gap, method: task-bb on 8, published: parallel_gap}
      - {<<: *bb-seconds, title: Parallel seconds, method: task-bb on 8, published: parallel_seconds}
      - {<<: *auto-proved, published: parallel_proved}
      - *auto-gap
      - *auto-seconds

  figure-4.4:
    kind: scatter
    title: "Figure 4.4: the strength and the time of the lower bounds"
    note: The published points come from the authors' results on each instance.
    where: {method: [lc1, lc2, lc3, l1, l1a, l2, lp-rcmax, lp-mw1, lp-mw2, lp-mw3, auto], size: {by_preset: {sample: small}}}
    source: &authors {data: alwabp/data/lb.csv, cite: Borba and Ritt's results, match: *instance, machine: *core-i7}
    known: *known
    rows: [method]
    log: x
    columns:
      - title: seconds
        measure: seconds
        digits: 6
        published: {lc1: lc1time, lc2: lc2time, lc3: lc3time, l1: l1time, l1a: lp1time, l2: l2time, lp-rcmax: rcmaxtime, lp-mw1: m1time, lp-mw2: m2time, lp-mw3: m3time}
      - title: below the best cycle time (%)
        measure: bound-below-best
        published_is: bound
        published: {lc1: lc1, lc2: lc2, lc3: lc3, l1: l1, l1a: lp1, l2: l2, lp-rcmax: rcmax, lp-mw1: m1, lp-mw2: m2, lp-mw3: m3}

  optima:
    <<: *by-class
    title: Cycle times against the authors' bounds on each instance
    where: {}
    source: {<<: *authors, data: alwabp/data/instances.csv}
    columns:
      - &optimum {title: auto, method: auto, measure: value, published: UB, published_bound: LB, compare: optimum, digits: 1}
      - {<<: *optimum, title: B&B, method: task-bb}

  models-by-instance: &by-instance
    title: The models against the authors' runs, instance by instance
    where: *small
    source: &m1 {<<: *authors, data: alwabp/data/m1.csv, time_limit: 3600}
    rows: [family, number]
    total: true
    columns:
      - &nodes {title: MW1 nodes, method: mip-mw1, measure: stat_nodes, published: nodes, digits: 0}
      - &seconds {title: MW1 seconds, method: mip-mw1, measure: seconds, published: time}
      - {<<: *nodes, title: MW2 nodes, method: mip-mw2, source: &m2 {<<: *m1, data: alwabp/data/m2.csv}}
      - {<<: *seconds, title: MW2 seconds, method: mip-mw2, source: *m2}
      - {<<: *nodes, title: MW3 nodes, method: mip-mw3, source: &m3 {<<: *m1, data: alwabp/data/m3.csv}}
      - {<<: *seconds, title: MW3 seconds, method: mip-mw3, source: *m3}

  searches-by-instance:
    <<: *by-instance
    title: IPBS and the branch and bound against the authors' runs, instance by instance
    where: {}
    source: &ipbs {<<: *m1, data: alwabp/data/ipbs.csv, settings: {min_seconds: 6, repetitions: 20}}
    columns:
      - {title: IPBS mean, method: ipbs, measure: value, published: avg, digits: 1}
      - {title: IPBS best, method: ipbs, measure: value, first: {summary: min}, published: best, digits: 0}
      - {title: IPBS to best, method: ipbs, measure: stat_seconds_to_best, published: tbest, digits: 1}
      - {title: B&B cycle time, method: task-bb, measure: value, published: value, digits: 0, source: &bb-runs {<<: *m1, data: alwabp/data/bb.csv}}
      - {<<: *nodes, title: B&B nodes, method: task-bb, source: *bb-runs}
      - {<<: *seconds, title: B&B seconds, method: task-bb, source: *bb-runs}

  wilcoxon:
    kind: wilcoxon
    title: The Wilcoxon signed rank tests of chapter 4
    note: HGA and IBS are tested on the authors' results for each instance. A test of one factor pairs the instances that are alike in all others.
    known: *known
    time_limit: 3600
    machine: *core-i7
    tests:
      - {title: "Nodes: MW3, MW1", first: {method: mip-mw3, measure: stat_nodes}, second: {method: mip-mw1, measure: stat_nodes}, finding: lower, pairs: 160}
      - {title: "Seconds: MW3, MW1", first: {method: mip-mw3, measure: seconds}, second: {method: mip-mw1, measure: seconds}, finding: lower, pairs: 160}
      - &hga
        title: "Mean gap: IPBS, HGA"
        first: &gap {method: ipbs, measure: gap-to-best}
        second: &hga-gap {<<: *gap, published: avg, published_is: value, source: {<<: *authors, data: alwabp/data/hga.csv}}
        finding: lower
        pairs: 320
      - {<<: *hga, title: "Mean gap: IPBS, IBS", second: &ibs-gap {<<: *hga-gap, source: {<<: *authors, data: alwabp/data/ibs.csv}}}
      - {<<: *hga, title: "Best gap: IPBS, HGA", first: &best-gap {<<: *gap, summary: min}, second: {<<: *hga-gap, published: best}}
      - {<<: *hga, title: "Best gap: IPBS, IBS", first: *best-gap, second: {<<: *ibs-gap, published: best}}
      - &by-size
        title: "IPBS seconds: few tasks, many"
        first: {method: ipbs, measure: seconds, where: *small}
        second: {method: ipbs, measure: seconds, where: *large}
        per: [strength, workforce, twin]
        finding: lower
        pairs: 160
      - &by-workforce
        <<: *by-size
        title: "IPBS seconds: few workers, many"
        first: {method: ipbs, measure: seconds, where: &few {workforce: few}}
        second: {method: ipbs, measure: seconds, where: &many {workforce: many}}
        per: [family, twin]
      - &by-strength
        <<: *by-size
        title: "IPBS seconds: low order strength, high"
        first: {method: ipbs, measure: seconds, where: &low {strength: low}}
        second: {method: ipbs, measure: seconds, where: &high {strength: high}}
        per: [size, workforce, twin]
      - {<<: *by-size, title: "IPBS gap: few tasks, many", first: {<<: *gap, where: *small}, second: {<<: *gap, where: *large}}
      - {<<: *by-workforce, title: "IPBS gap: few workers, many", first: {<<: *gap, where: *few}, second: {<<: *gap, where: *many}, finding: no difference}
      - {<<: *by-strength, title: "IPBS gap: low order strength, high", first: {<<: *gap, where: *low}, second: {<<: *gap, where: *high}}
      - {<<: *by-workforce, title: "HGA gap: few workers, many", first: {<<: *hga-gap, where: *few}, second: {<<: *hga-gap, where: *many}}
      - {<<: *by-size, title: "B&B seconds: few tasks, many", first: &time {method: task-bb, measure: seconds, where: *small}, second: {<<: *time, where: *large}}
      - {<<: *by-workforce, title: "B&B seconds: few workers, many", first: {<<: *time, where: *few}, second: {<<: *time, where: *many}}
      - {<<: *by-strength, title: "B&B seconds: high order strength, low", first: {<<: *time, where: *high}, second: {<<: *time, where: *low}}
      - {title: "Seconds: auto, B&B", first: {method: auto, measure: seconds}, second: {method: task-bb, measure: seconds}}

  profile:
    kind: profile
    title: Time to prove on Roszieg and Heskia
    where: *small
    method: [mip-mw1, mip-mw2, mip-mw3, task-bb, auto]
