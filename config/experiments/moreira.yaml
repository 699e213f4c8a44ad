title: "Moreira, Cordeau, Costa and Laporte (2015): a budget of slow tasks"
description: >-
  The fewest stations with one to four special workers who must be on the line. The paper's
  instances are not public: ours follow its recipe on 100 of Otto's 50-task graphs, so only the
  averages can be set side by side.
presets: [quick, sample, full]
time_limit: {by_preset: {sample: 2}}

instances:
  deterministic:
    - by_preset:
        quick: {recipe: graph, with: {tasks: 8, times: bottom, cycle_time: 100}, stand_in: true}
        else:
          - data: salbp
          - where: {set: otto-50, times: [bottom, bimodal]}
          - sample: 100
          - labels: {sampled: false}
    - grid: {special: [1, 2, 3, 4], factor: [2, 5], incompatible: [10, 20]}
    - by_preset:
        quick: [{where: {special: [1, 2]}}, {sample: 1, per: [special]}]
        sample: {sample: 1, per: [special]}
    - {recipe: alwibp, with: {workers: $special, factor: $factor, incompatible: $incompatible / 100}}
    - labels: {objective: stations, budget: 0, rebuilt: true}
  robust:
    - group: deterministic
    - grid: {budget: [1, 2.5, 5], deviation: [0.01, 0.05, 0.1, 0.5]}

methods:
  - {method: mip-br, where: {group: robust}, threads: &threads {by_preset: {full: 4}}, memory_limit: &memory {by_preset: {full: 6}}}
  - {method: mip-mmc, threads: *threads, memory_limit: *memory}
  - {method: rich, where: {group: robust}, settings: {survey: true}, time_limit: 60}
  - auto

tables:
  table-2:
    title: "Table 2: deterministic lines that survive the slow tasks"
    where: &robust {group: robust}
    source: &paper
      file: published/moreira-2015-tables-2-7.csv
      cite: Moreira et al. 2015
      match: [budget, deviation]
      cases: 1600
      time_limit: 3600
      machine: CPLEX 12.6 on four threads of a 2.67 GHz Xeon
      settings: {survey: true}
    rows: [budget]
    across: deviation
    columns:
      - &cases {title: Cases, method: auto, measure: runs, summary: sum, digits: 0}
      - {title: MMC, method: mip-mmc, measure: survives, against: {budget: 0, deviation: null, method: mip-mmc}, summary: sum, published: survivors, digits: 0}
      - {title: auto, method: auto, measure: survives, against: {budget: 0, deviation: null, method: auto}, summary: sum, digits: 0}

  table-3:
    title: "Table 3: runs by status"
    where: *robust
    source: *paper
    rows: [budget, deviation]
    total: true
    columns:
      - *cases
      - {<<: *cases, title: BR optimal, method: mip-br, measure: proved, published: br_optimal}
      - {<<: *cases, title: BR feasible, method: mip-br, measure: unproved, published: br_feasible}
      - {<<: *cases, title: BR no line, method: mip-br, measure: no-line, published: br_unavailable}
      - {<<: *cases, title: MMC optimal, method: mip-mmc, measure: proved, published: mmc_optimal}
      - {<<: *cases, title: MMC feasible, method: mip-mmc, measure: unproved, published: mmc_feasible}
      - {<<: *cases, title: MMC no line, method: mip-mmc, measure: no-line, published: mmc_unavailable}
      - {<<: *cases, title: auto optimal, measure: proved, published: mmc_optimal}

  table-4: &by-setting
    title: "Table 4: the price of robustness, in percent more stations"
    note: Ours counts a case only if both its lines are proved optimal. The published figures rest on unproved lines too.
    where: *robust
    source: *paper
    rows: [budget]
    across: deviation
    columns: &price
      - title: BR or MMC
        method: [mip-br, mip-mmc]
        measure: optimum-increase
        against: {budget: 0, deviation: null, method: mip-mmc}
        first: {summary: min}
        published: price
        compare: equal
      - &auto-price
        title: auto
        method: auto
        measure: optimum-increase
        against: {budget: 0, deviation: null, method: auto}
        published: price
        compare: equal

  table-5:
    <<: *by-setting
    title: "Table 5: the gap between line and bound, in percent"
    note: A run without a line has no gap.
    columns: &gap
      - {title: BR, method: mip-br, measure: gap, published: br_gap}
      - {title: MMC, method: mip-mmc, measure: gap, published: mmc_gap}
      - {title: auto, method: auto, measure: gap}

  table-6:
    <<: *by-setting
    title: "Table 6: seconds"
    note: A run that its limit ended counts with the time it had.
    columns: &seconds
      - {title: BR, method: mip-br, measure: seconds, published: br_seconds, digits: 1}
      - {title: MMC, method: mip-mmc, measure: seconds, published: mmc_seconds, digits: 1}
      - {title: auto, method: auto, measure: seconds}

  table-7:
    title: "Table 7: RICH against the best line of BR and MMC, in percent"
    note: Each priority rule counts as a run, except in the last four columns. The table rules names the best and the worst.
    where: *robust
    source: *paper
    rows: [budget, deviation]
    columns:
      - &rules {title: Mean rule, method: rich, entries: stat_stations_by_rule, measure: increase, against: &models {method: [mip-br, mip-mmc]}, published: rich_gap}
      - {<<: *rules, title: Best rule, first: {summary: mean, per: entry}, summary: min, published: best_rule_gap}
      - {<<: *rules, title: Worst rule, first: {summary: mean, per: entry}, summary: max, published: worst_rule_gap}
      - {<<: *rules, title: Ties, measure: tie, summary: percent, published: ties}
      - {title: Improvement, method: rich, measure: improvement, against: *models, published: improvement}
      - {title: Improved, method: rich, measure: better, against: *models, summary: sum, published: improved, digits: 0}
      - {title: Best of all rules, method: rich, measure: increase, against: *models}
      - {title: auto, method: auto, measure: increase, against: *models}

  rules:
    title: RICH's priority rules against the best line of BR and MMC, in percent
    where: *robust
    rows: [entry]
    across: deviation
    columns:
      - {<<: *rules, title: Gap, published: null}

  similarity:
    title: "The solution similarity index: the percent of task pairs that stay together"
    where: *robust
    source: {<<: *paper, file: published/moreira-2015-similarity.csv, match: [deviation], cases: 4800}
    rows: [deviation]
    columns:
      - {title: RICH from its initial line, method: rich, measure: stat_similarity, published: similarity, compare: equal}
      - {title: auto from its deterministic line, method: auto, measure: similarity, against: {budget: 0, deviation: null, method: auto}}

  table-A.8: &by-class
    title: "Table A.8: the price of robustness by class"
    where: *robust
    source:
      <<: *paper
      file: published/moreira-2015-tables-A.8-A.10.csv
      match: [budget, deviation, special, factor, incompatible]
      cases: 100
    rows: [budget, special, factor, incompatible]
    across: deviation
    columns: *price
  table-A.9: {<<: *by-class, title: "Table A.9: the gap by class", columns: *gap}
  table-A.10: {<<: *by-class, title: "Table A.10: seconds by class", columns: *seconds}

  cost-of-robustness:
    kind: curve
    title: Robustness against cost
    where: *robust
    source: *paper
    rows: [deviation]
    across: budget
    axis: more stations (%)
    columns: [*auto-price]

  profile: {kind: profile, title: Time to prove, groups: [robust], method: [mip-br, mip-mmc, auto]}
