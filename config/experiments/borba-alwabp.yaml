title: "Borba (2018), chapter 4: different workers"
description: >-
  Models, lower bounds, beam search and branch and bound for ALWABP-2, on the 320 instances of
  Chaves, Miralles and Lorena (2007). HGA, IBS, IGA and Vilà and Pereira's BBR are other authors'
  methods: only their published figures are shown.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 1, night: 20}}

instances:
  lines:
    - by_preset:
        quick:
          - grid: {size: [small, large], strength: [high, low], number: [1, 41]}
          - where: $size == 'small' or number == 1
          - labels: {family: $size ~ '-' ~ strength, variability: low, incompatible: 10}
        else: &public
          - data: alwabp
          - labels:
              size: "$'small' if family in ['roszieg', 'heskia'] else 'large'"
              strength: "$'high' if family in ['roszieg', 'tonge'] else 'low'"
    # Twins share their variability, incompatibility and place in their class of ten.
    - &labels {labels: {objective: cycle-time, workforce: $'few' if number <= 40 else 'many', twin: $number % 40, place: $(number - 1) % 10}}
    - by_preset:
        quick:
          - recipe: graph
            with: {tasks: $7 if size == 'small' else 14, order_strength: $0.7 if strength == 'high' else 0.25, cycle_time: 100}
            stand_in: true
          - {recipe: alwabp, with: {workers: $2 if workforce == 'few' else 3}}
        sample: {sample: 1, per: [family, workforce]}
        night: {sample: 1, per: [family, workforce, variability]}
  # The first instances of each class, so that each has a twin in every other class.
  twins:
    by_preset:
      quick:
        - grid: {strength: [high, low], number: [1, 2, 3, 4, 5, 6, 41, 42, 43, 44, 45, 46]}
        - labels: {size: small, family: $size ~ '-' ~ strength}
        - *labels
        - {recipe: graph, with: {tasks: 20, order_strength: $0.7 if strength == 'high' else 0.25, cycle_time: 100}, seed: $number, stand_in: true}
        - {recipe: alwabp, with: {workers: $3 if workforce == 'few' else 5}}
      sample: [*public, *labels, {where: $size == 'small' or place < 5}, {labels: {sampled: true}}]
      night: [*public, *labels, {where: $size == 'small' or place < 5}, {labels: {sampled: true}}]
  # The thesis has two graphs of each order strength, which cannot speak for graphs in general.
  graphs:
    - grid: {strength: [high, low], draw: {from: 1, to: {by_preset: {quick: 1, else: 60}}}}
    - {recipe: graph, with: {tasks: {by_preset: {quick: 12, else: 50}}, order_strength: $0.65 if strength == 'high' else 0.23, cycle_time: 100}, seed: $draw, stand_in: true}
    - {recipe: alwabp, with: {workers: {by_preset: {quick: 3, else: 9}}, variability: $'low' if draw % 2 else 'high'}}
    - labels: {objective: cycle-time, size: medium, place: 0}

methods:
  - &model
    method: mip-mw1
    where:
      by_preset:
        sample: $size == 'small' and (group == 'lines' or workforce == 'few')
        night: $size == 'small' and (group == 'lines' or workforce == 'few' or place < 2)
        else: {group: lines, size: small}
    time_limit: {by_preset: {sample: 10, night: 45}}
  - {<<: *model, method: mip-mw2}
  - {<<: *model, method: mip-mw3}
  - by_preset: {sample: {<<: *model, method: mip-mw3, where: {group: twins, size: small, workforce: many, place: [0, 1, 2]}}}
  - &beam
    method: ipbs
    where: {group: lines}
    seeds: {by_preset: {full: {from: 1, to: 20}, else: [1, 2]}}
    settings: {by_preset: {quick: {min_seconds: 0, repetitions: 2}, sample: {min_seconds: 0}}}
  - by_preset:
      sample:
        # The thesis's least time of 6 s matters to the lines found only where there are many tasks,
        - &brief {<<: *beam, where: {group: twins, place: &half [0, 1, 2, 3, 4], size: small}, seeds: [1], time_limit: 2}
        - {method: ipbs, where: {group: twins, size: large}, seeds: [1], time_limit: 18}
        # and would hide what the time depends on.
        - {<<: *brief, label: brief ipbs, where: {group: twins, place: [0, 1, 2], size: small}}
        - {<<: *brief, label: brief ipbs, where: {group: twins, place: [0, 1, 2], size: large}, time_limit: 10}
      night: {<<: *beam, where: {group: twins, place: *half}, seeds: [1], time_limit: 40}
  - &task-bb {method: task-bb, seeds: [42], where: "$group != 'graphs' and (size == 'small' or group == 'lines')"}
  - {<<: *task-bb, where: {group: graphs}, time_limit: &search {by_preset: {sample: 3}}}
  - {<<: *task-bb, where: &large-twins {group: twins, size: large, place: [0, 1, 2]}, time_limit: {by_preset: {sample: 1, night: 120}}}
  - &parallel {<<: *task-bb, label: task-bb on 2, threads: 2, where: {group: lines}, time_limit: {by_preset: {sample: 1}}}
  - {<<: *parallel, label: task-bb on 4, threads: 4}
  - {<<: *parallel, label: task-bb on 8, threads: 8}
  - &weak {<<: *task-bb, label: task-bb from a weak line, settings: {start: weak}, where: {group: {by_preset: {quick: [twins, graphs], else: graphs}}}, time_limit: *search}
  - &stations {method: bbr, where: {group: graphs}, time_limit: *search}
  - by_preset:
      sample: {<<: *parallel, where: $group == 'graphs' and draw <= 20, time_limit: *search}
      night:
        - {<<: *parallel, where: {group: twins, family: tonge, workforce: few}, time_limit: 120}
        - {<<: *weak, where: *large-twins, time_limit: 120}
      full: {<<: *weak, where: {group: lines}}
  - {method: auto, where: {group: lines}}
  # A relaxation on Tonge or Wee-Mag outlasts the sample's limit, and all bounds need the same lines.
  - &bound
    bound: lc1
    where: &bounded
      by_preset:
        quick: $group == 'lines' or group == 'twins' and place < 2
        sample: $group in ['lines', 'twins'] and size == 'small' and (group == 'lines' or place < 4)
        night: $group == 'lines' or group == 'twins' and place < 2
        full: {group: lines}
    time_limit: {by_preset: {sample: 0.2, night: 2}}
  - {<<: *bound, bound: lc2}
  - {<<: *bound, bound: lc3}
  - {<<: *bound, bound: l1}
  - {<<: *bound, bound: l1a}
  - {<<: *bound, bound: l2}
  - &relaxation {<<: *bound, bound: lp-mw1, time_limit: {by_preset: {sample: 2.5, night: 30}}}
  - {<<: *relaxation, bound: lp-mw2}
  - {<<: *relaxation, bound: lp-mw3}
  - {<<: *relaxation, bound: lp-rcmax, where: {group: lines}}

findings:
  mw2-more-nodes: &models
    says: M_W2 needs more nodes than M_W1.
    cite: Section 4.1.4.1
    note: {by_preset: {sample: On the instances with four workers.}}
    where: &modelled {group: {by_preset: {sample: twins, night: twins, else: lines}}}
    measure: stat_nodes
    effect: ratio
    less: {method: mip-mw1}
    than: {method: mip-mw2}
  mw2-twice-the-time:
    says: At a high order strength, M_W2 takes about twice the time of M_W1.
    cite: Section 4.1.4.1
    note: The thesis's average comes from Roszieg; on Heskia its table has M_W2 ahead.
    where: {<<: *modelled, strength: high}
    measure: stat_solver_seconds
    effect: ratio
    of: {method: mip-mw2}
    versus: {method: mip-mw1}
    above: 1.33
    below: 3
  continuity-cuts-nodes: {<<: *models, says: "With the continuity constraints, M_W3 needs fewer nodes than M_W1.", less: {method: mip-mw3}, than: {method: mip-mw1}}
  continuity-cuts-time: {<<: *models, says: "With the continuity constraints, M_W3 takes less time than M_W1.", measure: stat_solver_seconds, less: {method: mip-mw3}, than: {method: mip-mw1}}

  mw3-best-relaxation: &bounds
    says: M_W3's relaxation is a better bound than those of M_W1 and M_W2.
    cite: Section 4.2.4
    note: &on-small {by_preset: {sample: On Roszieg and Heskia.}}
    where: &twins {group: {by_preset: {full: lines, else: twins}}}
    measure: bound
    effect: ratio
    first: max
    less: {method: [lp-mw1, lp-mw2]}
    than: {method: lp-mw3}
  mw3-best-bound: {<<: *bounds, says: M_W3's relaxation is a better bound than the best of the combinatorial ones., less: {method: [lc1, lc2, lc3, l1, l1a, l2]}}
  rcmax-comes-close: &close
    says: The R‖Cmax bound L1a comes within a fifth of M_W3's relaxation.
    cite: Section 4.2.4
    note: *on-small
    where: *twins
    measure: bound
    effect: ratio
    of: {method: l1a}
    versus: {method: lp-mw3}
    above: 0.8
  rcmax-hundredth-of-the-time:
    <<: *close
    says: L1a takes about a hundredth of the time of M_W3's relaxation, or less.
    note: The relaxation's time includes building the model and starting the solver.
    measure: seconds
    above: null
    below: 0.015
  lc2-and-lc3-weak: &weakest
    <<: *bounds
    says: LC2 and LC3 are weaker than LC1 and the R‖Cmax bounds.
    less: {method: [lc2, lc3]}
    than: {method: [lc1, l1, l1a, l2]}
    first: mean
  lc2-and-lc3-weakest: {<<: *weakest, says: LC2 and LC3 are weaker than M_W1's relaxation too., than: {method: lp-mw1}}

  ipbs-gap:
    says: IPBS is about 1.9% above the optimum.
    cite: Section 4.3.3
    note: &least-time {by_preset: {sample: The thesis's least time is kept on Tonge and Wee-Mag.}}
    where: &ipbs-runs {<<: *twins, method: ipbs}
    known: &known {data: alwabp/data/instances.csv, match: &instance {family: name, number: num}, value: UB, bound: LB}
    measure: gap-to-best
    of: {}
    above: 1.27
    below: 2.85
  ipbs-beats-hga: &published
    says: IPBS finds better lines than the published HGA.
    cite: Section 4.3.3
    note: *least-time
    where: *ipbs-runs
    known: *known
    measure: gap-to-best
    less: {}
    than: {}
    other: &hga-mean {published: avg, published_is: value, source: &hga-runs {data: alwabp/data/hga.csv, match: *instance}}
  ipbs-beats-ibs: {<<: *published, says: IPBS finds better lines than the published IBS., other: &ibs-mean {<<: *hga-mean, source: {data: alwabp/data/ibs.csv, match: *instance}}}
  best-ipbs-beats-hga: &replicated
    <<: *published
    says: IPBS's best replication beats that of the published HGA.
    note: {by_preset: {full: "", else: Theirs is the best of 20 and ours of one or two.}}
    first: min
    other: {<<: *hga-mean, published: best}
  best-ipbs-beats-ibs: {<<: *replicated, says: IPBS's best replication beats that of the published IBS., other: {<<: *ibs-mean, published: best}}
  ipbs-quicker-with-few-tasks: &by-size
    says: IPBS is quicker with few tasks.
    cite: Section 4.3.3
    where: {<<: *twins, method: {by_preset: {sample: brief ipbs, else: ipbs}}}
    known: *known
    measure: cpu-seconds
    effect: ratio
    less: &small {size: small}
    than: &large {size: large}
    per: [strength, workforce, twin]
  ipbs-quicker-with-few-workers: &by-workforce {<<: *by-size, says: IPBS is quicker with few workers., less: &few {workforce: few}, than: &many {workforce: many}, per: [family, twin]}
  ipbs-quicker-on-loose-graphs: &by-strength {<<: *by-size, says: IPBS is quicker on Heskia and Wee-Mag than on Roszieg and Tonge., less: &low {strength: low}, than: &high {strength: high}, per: [size, workforce, twin]}
  ipbs-closer-with-few-tasks: {<<: [&closer {where: *ipbs-runs, measure: gap-to-best, effect: difference}, *by-size], says: IPBS leaves smaller gaps with few tasks.}
  ipbs-closer-on-loose-graphs: {<<: [*closer, *by-strength], says: IPBS leaves smaller gaps on Heskia and Wee-Mag than on Roszieg and Tonge.}
  ipbs-gap-whatever-the-workers:
    says: IPBS's gap is the same with few and with many workers, within one point.
    cite: Section 4.3.3
    where: *ipbs-runs
    known: *known
    measure: gap-to-best
    of: *many
    versus: *few
    per: [family, twin]
    above: -1
    below: 1
  hga-closer-with-few-workers: {<<: [*hga-mean, *closer, *by-workforce], says: The published HGA leaves smaller gaps with few workers.}

  search-fewer-nodes: {<<: *models, says: The task-oriented search needs fewer nodes than the MIP on small instances., cite: Section 4.4.3, note: "", where: {<<: *modelled, place: {by_preset: {sample: [0, 1, 2], night: [0, 1]}}}, less: {method: task-bb}, than: {method: mip-mw3}}
  search-quicker-with-few-tasks: {<<: *by-size, says: The task-oriented search is quicker with few tasks., cite: Section 4.4.3, where: {<<: *twins, method: task-bb}}
  search-quicker-with-few-workers: &search-time
    <<: *by-workforce
    says: The task-oriented search is quicker with few workers.
    cite: Section 4.4.3
    note: *on-small
    where: {<<: *twins, method: task-bb, size: {by_preset: {sample: small}}}
  search-quicker-at-high-strength: &generated
    says: The task-oriented search is quicker with a high order strength.
    cite: Section 4.4.3
    where: {group: graphs, method: task-bb}
    measure: cpu-seconds
    effect: ratio
    less: *high
    than: *low
  first-line-saves-nodes: &first-line
    says: "A good first line matters: starting from beam factor 1, the search needs more nodes."
    cite: Section 4.4.3
    where: {group: {by_preset: {quick: twins, else: graphs}}}
    measure: stat_nodes
    effect: ratio
    less: {method: task-bb}
    than: {method: task-bb from a weak line}
  first-line-proves-more:
    <<: *first-line
    says: Starting from beam factor 1, the search proves fewer instances.
    where: {group: {by_preset: {night: twins, full: lines, else: graphs}}}
    measure: proved
    effect: difference
    less: {method: task-bb from a weak line}
    than: {method: task-bb}
  tasks-win-at-high-strength: &orientation
    <<: *generated
    says: Task-oriented search beats station-oriented search at a high order strength.
    cite: Sections 4.4.3 and 6
    note: The station-oriented side is the thesis's bbr, which lacks some of Vilà and Pereira's bounds and rules.
    where: {group: graphs, strength: high}
    less: {method: task-bb}
    than: {method: bbr}
  stations-win-at-low-strength: {<<: *orientation, says: Station-oriented search beats task-oriented search at a low order strength., where: {group: graphs, strength: low}, less: {method: bbr}, than: {method: task-bb}}
  threads-save-time:
    says: More threads prove an instance in less time, and so prove more.
    cite: Section 4.4.5
    note: This needs two idle cores.
    where: {by_preset: {sample: {group: graphs, solver: task-bb}, else: {<<: *twins, solver: task-bb, family: tonge}}}
    measure: seconds
    effect: ratio
    less: {method: task-bb on 2}
    than: {method: task-bb}

tables:
  table-4.2: &by-class
    title: "Table 4.2: the three models on Roszieg and Heskia"
    groups: [lines]
    where: *small
    source: &thesis
      file: published/borba-2018-table-4.2.csv
      cite: Borba 2018
      match: [family, workforce, variability, incompatible]
      cases: 10
      time_limit: 3600
      machine: &core-i7 C++ and CPLEX 12.3 on a 2.8 GHz Core i7
      settings: {min_seconds: 6, repetitions: 20}
    known: *known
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
    where: *large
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
      - {title: Nodes, where: &bb {method: [task-bb, task-bb on 2, task-bb on 4, task-bb on 8]}, measure: stat_nodes, published: nodes, digits: 1}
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
    groups: [lines]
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
    groups: [lines]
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
    groups: [{by_preset: {sample: twins, night: twins, else: lines}}]
    where: {place: {by_preset: {sample: [0, 1]}}}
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
    note: The findings test the same claims with intervals, and take a run cut short as a bound. HGA and IBS are tested on the authors' results for each instance. A test of one factor pairs the instances that are alike in all others.
    groups: [{by_preset: {night: twins, else: lines}}]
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
      - &size-test
        title: "IPBS seconds: few tasks, many"
        first: {method: ipbs, measure: seconds, where: *small}
        second: {method: ipbs, measure: seconds, where: *large}
        per: [strength, workforce, twin]
        finding: lower
        pairs: 160
      - &workforce-test
        <<: *size-test
        title: "IPBS seconds: few workers, many"
        first: {method: ipbs, measure: seconds, where: *few}
        second: {method: ipbs, measure: seconds, where: *many}
        per: [family, twin]
      - &strength-test
        <<: *size-test
        title: "IPBS seconds: low order strength, high"
        first: {method: ipbs, measure: seconds, where: *low}
        second: {method: ipbs, measure: seconds, where: *high}
        per: [size, workforce, twin]
      - {<<: *size-test, title: "IPBS gap: few tasks, many", first: {<<: *gap, where: *small}, second: {<<: *gap, where: *large}}
      - {<<: *workforce-test, title: "IPBS gap: few workers, many", first: {<<: *gap, where: *few}, second: {<<: *gap, where: *many}, finding: no difference}
      - {<<: *strength-test, title: "IPBS gap: low order strength, high", first: {<<: *gap, where: *low}, second: {<<: *gap, where: *high}}
      - {<<: *workforce-test, title: "HGA gap: few workers, many", first: {<<: *hga-gap, where: *few}, second: {<<: *hga-gap, where: *many}}
      - {<<: *size-test, title: "B&B seconds: few tasks, many", first: &time {method: task-bb, measure: seconds, where: *small}, second: {<<: *time, where: *large}}
      - {<<: *workforce-test, title: "B&B seconds: few workers, many", first: {<<: *time, where: *few}, second: {<<: *time, where: *many}}
      - {<<: *strength-test, title: "B&B seconds: high order strength, low", first: {<<: *time, where: *high}, second: {<<: *time, where: *low}}
      - {title: "Seconds: auto, B&B", first: {method: auto, measure: seconds}, second: {method: task-bb, measure: seconds}}

  profile:
    kind: profile
    title: Time to prove on Roszieg and Heskia
    groups: [lines]
    where: *small
    method: [mip-mw1, mip-mw2, mip-mw3, task-bb, auto]
