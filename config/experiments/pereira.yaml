title: "Pereira (2018): min-max regret"
description: >-
  The line whose cycle time is never far from the best one, whatever the times within their
  intervals. The paper's 3,200 and 480 instances are not public: ours follow its recipe, so only the
  averages can be set side by side.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 2, night: 60, full: 36000}}

instances:
  classical:
    - by_preset:
        quick:
          - grid: {family: [tight, loose], number: [1]}
          - &generated
            - labels: {variability: low, incompatible: 10}
            - {recipe: graph, with: {tasks: 7, order_strength: $0.7 if family == 'tight' else 0.3, cycle_time: 100}, seed: $number, stand_in: true}
            - {recipe: alwabp, with: {workers: 2}}
        else: &public [{data: alwabp}, {where: {family: [roszieg, heskia]}}]
    - &labels {labels: {workforce: $'few' if number <= 40 else 'many', place: $(number - 1) % 10, objective: regret, rebuilt: true}}
    - &draws {grid: {intervals: [montemanni, kasperski-zielinski], draw: {from: 1, to: 10}}}
    - by_preset:
        quick: {sample: 1, per: [family]}
        sample: {sample: 1, per: [family, workforce, intervals]}
        night: {sample: 1, per: [family, workforce, variability, incompatible, intervals]}
    - &intervals {recipe: $intervals, seed: $draw}
  derived:
    - by_preset:
        quick:
          - labels: {graph: generated}
          - {recipe: graph, with: {tasks: 6, cycle_time: 100}, stand_in: true}
        else: [{data: graphs}, {where: {graph: [BUXEY, SAWYER30, LUTZ1, GUNTHER, KILBRID, HAHN]}}]
    - grid: {workforce: [few, many], incompatible: [10, 20]}
    - recipe: alwabp
      with:
        tasks_per_worker: {by_preset: {quick: $3 if workforce == 'few' else 2, else: $7 if workforce == 'few' else 4}}
        variability: none
        incompatible: $incompatible / 100
    - labels: {objective: regret, rebuilt: true}
    - *draws
    - by_preset:
        quick: {sample: 1}
        sample: [{where: {workforce: few, graph: [BUXEY, SAWYER30, LUTZ1]}}, {sample: 1, per: [graph]}]
        night: {sample: 1, per: [graph, workforce]}
    - *intervals
  classical-scenarios:
    - group: classical
    - &scenarios
      - grid: {scenario: {by_preset: {full: {from: 1, to: 10}, else: 1}}}
      - {recipe: scenario, seed: $scenario}
      - labels: {objective: cycle-time}
  derived-scenarios: [{group: derived}, *scenarios]
  # The first instances of each class, so that each has a twin in every other class. There are
  # none in quick, whose master MIPs end within one tick of the clock.
  twins:
    by_preset:
      sample:
        - *public
        - *labels
        - &first-draw [*draws, {where: {draw: 1}}, {labels: {sampled: true}}]
        - where: $workforce == 'few' or place < 4 and intervals == 'montemanni'
        - *intervals
      night: [*public, *labels, *first-draw, {where: $workforce == 'few' or place < 4}, *intervals]
  # The midpoint heuristic is quick, and does worst where the least regret is small.
  midpoints:
    by_preset:
      quick:
        - grid: {family: [tight], number: {from: 1, to: 30}}
        - *generated
        - *labels
        - labels: {intervals: montemanni, draw: 1}
        - *intervals
      sample: &midpoints [*public, *labels, *first-draw, {where: {workforce: few, intervals: montemanni}}, *intervals]
      night: *midpoints

methods:
  - {method: mip-mw2, where: {objective: cycle-time}}
  - {method: cutting-planes, label: short, where: &tabled {group: [classical, derived]}, time_limit: {by_preset: {sample: 1, night: 5, full: 600}}}
  - {method: cutting-planes, label: medium, where: *tabled, time_limit: {by_preset: {night: 20, full: 3600}}}
  - {method: cutting-planes, where: *tabled}
  - {method: lp-regret, where: *tabled}
  - by_preset:
      sample: &on-twins
        - {method: cutting-planes, where: {group: twins}, time_limit: &longer {by_preset: {sample: 10, night: 75}}}
        - {method: lp-regret, where: {group: twins, workforce: few, intervals: {by_preset: {sample: montemanni}}, place: [0, 1, 2, 3, 4]}, time_limit: *longer}
      night: *on-twins
  - {method: midpoint, where: {objective: regret}, time_limit: &brief {by_preset: {sample: 1, night: 5}}}
  - {method: auto, time_limit: *brief}

findings:
  midpoint-no-2-approximation:
    says: The midpoint scenario's line can have more than twice the least regret.
    cite: Section 3.2
    where: {group: {by_preset: {full: classical, else: midpoints}}}
    measure: value
    effect: ratio
    of: {method: midpoint}
    versus: {method: auto}
    summary: some
    above: 2
  lp-beats-midpoint:
    says: The LP heuristic finds lines of less regret than the midpoint heuristic.
    cite: Tables 4 and 6
    note: &four {by_preset: {sample: On the instances with four workers.}}
    where: {group: &twins {by_preset: {full: classical, else: twins}}}
    measure: value
    less: {method: lp-regret}
    than: {method: midpoint}
  heskia-slower: &harder
    says: Heskia takes more time than Roszieg.
    cite: Table 3
    note: *four
    where: &exact {group: *twins, method: cutting-planes, workforce: {by_preset: {sample: few}}}
    measure: stat_master_seconds
    effect: ratio
    less: {family: roszieg}
    than: {family: heskia}
    per: [number, intervals, draw]
  heskia-more-cuts: {<<: *harder, says: Heskia takes more cuts than Roszieg., measure: stat_cuts}
  more-workers-harder:
    <<: *harder
    says: More workers make an instance harder.
    note: ""
    where: {group: *twins, method: cutting-planes}
    less: {workforce: few}
    than: {workforce: many}
    per: [family, variability, incompatible, place, intervals, draw]
  fewer-incompatible-harder:
    <<: *harder
    says: Fewer incompatible pairs make an instance harder.
    less: {incompatible: 20}
    than: {incompatible: 10}
    per: [family, workforce, variability, place, intervals, draw]
  wider-intervals-harder:
    <<: *harder
    says: Kasperski and Zieliński's intervals are harder than Montemanni's.
    less: {intervals: montemanni}
    than: {intervals: kasperski-zielinski}
    per: [family, number, draw]
  variability-no-difference:
    says: The variability of the task times makes no difference to the time.
    cite: Table 3
    note: *four
    where: *exact
    measure: stat_master_seconds
    effect: ratio
    of: {variability: high}
    versus: {variability: low}
    per: [family, workforce, incompatible, place, intervals, draw]
    above: 0.67
    below: 1.5
  master-takes-the-time:
    says: The master MIP takes nearly all the time, and evaluating regrets next to none.
    cite: Section 5.3
    note: Regrets are evaluated by this project's search, not by Vilà and Pereira's.
    where: *exact
    measure: stat_master_percent
    of: {}
    above: 90

tables:
  table-1:
    title: "Table 1: seconds of the deterministic MIP on scenarios of the classical set"
    groups: [classical-scenarios]
    source: &paper
      file: published/pereira-2018-table-1.csv
      cite: Pereira 2018
      match: &classes [family, workforce, variability, incompatible, intervals]
      cases: 1000
      time_limit: 36000
      machine: CPLEX 12.6 on a 2 GHz Xeon
    rows: *classes
    total: true
    columns:
      - {title: MIP mean, method: mip-mw2, measure: seconds, published: seconds}
      - {title: MIP most, method: mip-mw2, measure: seconds, summary: max, published: most_seconds}
      - {title: auto mean, method: auto, measure: seconds, digits: 3}
      - {title: auto most, method: auto, measure: seconds, summary: max, digits: 3}

  table-2:
    title: "Table 2: the deterministic MIP on scenarios of the set derived from Scholl's graphs"
    groups: [derived-scenarios]
    source:
      <<: *paper
      file: published/pereira-2018-table-2.csv
      match: &derived-classes [graph, workforce, incompatible, intervals]
      cases: 100
    rows: *derived-classes
    total: true
    columns:
      - {title: MIP gap (%), method: mip-mw2, measure: gap, published: gap}
      - {title: MIP seconds, method: mip-mw2, measure: seconds, published: seconds}
      - &auto-gap {title: auto gap (%), method: auto, measure: gap}
      - &auto-seconds {title: auto seconds, method: auto, measure: seconds, digits: 3}

  table-3:
    title: "Table 3: cutting planes on the classical set"
    note: In the paper the short limit is 600 s and the medium one 3,600 s; its times have no limit.
    groups: [classical]
    source: &table-3 {<<: *paper, file: published/pereira-2018-table-3.csv, cases: 100}
    rows: *classes
    total: true
    columns:
      - &cases {title: Cases, method: auto, measure: runs, summary: sum, digits: 0}
      - &short {<<: *cases, title: "Proved, short", method: short, measure: proved, published: proved_600, source: {<<: *table-3, time_limit: 600}}
      - {<<: *short, title: "Gap, short", measure: gap, summary: mean, published: gap_600, digits: 2}
      - &medium {<<: *short, title: "Proved, medium", method: medium, published: proved_3600, source: {<<: *table-3, time_limit: 3600}}
      - {<<: *medium, title: "Gap, medium", measure: gap, summary: mean, published: gap_3600, digits: 2}
      - {title: Seconds, method: cutting-planes, measure: seconds, published: seconds, digits: 1}
      - {title: Most seconds, method: cutting-planes, measure: seconds, summary: max, published: most_seconds, digits: 1}
      - &cuts {title: Cuts, method: cutting-planes, measure: stat_cuts, published: cuts, digits: 1}
      - &auto-proved {<<: *cases, title: auto proved, measure: proved}
      - {<<: *auto-seconds, published: seconds}

  table-4:
    title: "Table 4: the heuristics on the classical set"
    groups: [classical]
    source: {<<: *paper, file: published/pereira-2018-table-4.csv, cases: 100}
    rows: *classes
    total: true
    columns:
      - *cases
      - {<<: *cases, title: Midpoint optimal, method: midpoint, measure: best, published: midpoint_optimal}
      - &midpoint-gap {title: Midpoint gap (%), method: midpoint, measure: gap-to-best-bound, published: midpoint_gap}
      - {<<: *cases, title: LP optimal, method: lp-regret, measure: best, published: lp_optimal}
      - &lp-gap {title: LP gap (%), method: lp-regret, measure: gap-to-best-bound, published: lp_gap}
      - *auto-proved
      - *auto-gap

  table-5:
    title: "Table 5: cutting planes on the set derived from Scholl's graphs"
    note: In the paper the limits are 600 s, 3,600 s and 36,000 s.
    groups: [derived]
    source: &table-5 {<<: *paper, file: published/pereira-2018-table-5.csv, match: *derived-classes, cases: 10}
    rows: *derived-classes
    total: true
    columns:
      - *cases
      - &short-5 {<<: *short, source: {<<: *table-5, time_limit: 600}}
      - {<<: *short-5, title: "Gap, short", measure: gap, summary: mean, published: gap_600, digits: 2}
      - &medium-5 {<<: *medium, source: {<<: *table-5, time_limit: 3600}}
      - {<<: *medium-5, title: "Gap, medium", measure: gap, summary: mean, published: gap_3600, digits: 2}
      - {<<: *cases, title: "Proved, long", method: cutting-planes, measure: proved, published: proved_36000}
      - {title: "Gap, long", method: cutting-planes, measure: gap, published: gap_36000}
      - *cuts
      - {<<: *auto-proved, published: proved_36000}
      - *auto-seconds

  table-6:
    title: "Table 6: the heuristics on the set derived from Scholl's graphs"
    groups: [derived]
    source: {<<: *table-5, file: published/pereira-2018-table-6.csv}
    rows: *derived-classes
    total: true
    columns:
      - *cases
      - {<<: *cases, title: Midpoint best, method: midpoint, measure: best, published: midpoint_best}
      - {<<: *cases, title: Midpoint no worse than LP, method: midpoint, measure: not-worse, against: {method: lp-regret}, published: midpoint_not_worse}
      - *midpoint-gap
      - {<<: *cases, title: LP best, method: lp-regret, measure: best, published: lp_best}
      - {<<: *cases, title: LP no worse than midpoint, method: lp-regret, measure: not-worse, against: {method: midpoint}, published: lp_not_worse}
      - *lp-gap
      - {<<: *cases, title: auto best, measure: best}
      - *auto-gap

  profile: {kind: profile, title: Time to prove, groups: [classical, derived], method: [cutting-planes, auto]}
