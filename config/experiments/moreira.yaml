title: "Moreira, Cordeau, Costa and Laporte (2015): a budget of slow tasks"
description: >-
  The fewest stations with one to four special workers who must be on the line. The paper's
  instances are not public: ours follow its recipe on 100 of Otto's 50-task graphs, so only the
  averages can be set side by side.
presets: [quick, sample, night, full]
time_limit: {by_preset: {sample: 1.25, night: 10}}

instances:
  deterministic:
    - by_preset:
        quick: {recipe: graph, with: {tasks: 6, times: bottom, cycle_time: 100}, stand_in: true}
        else: &otto
          - data: salbp
          - where: {set: otto-50, times: [bottom, bimodal]}
          - sample: 100
          - labels: {sampled: false}
    - &classes {grid: {special: [1, 2, 3, 4], factor: [2, 5], incompatible: [10, 20]}}
    - by_preset:
        quick: [{where: {special: 1}}, {sample: 1}]
        sample: [{where: {special: [1, 2]}}, {sample: 1, per: [special]}]
        night: {sample: 1, per: &class [special, factor, incompatible]}
    - &workers
      - {recipe: alwibp, with: {workers: $special, factor: $factor, incompatible: $incompatible / 100}}
      - labels: {objective: stations, budget: 0, rebuilt: true}
  robust:
    - group: deterministic
    - &protections {grid: {budget: [1, 2.5, 5], deviation: [0.01, 0.05, 0.1, 0.5]}}
    - by_preset: {quick: {where: {deviation: [0.01, 0.5]}}}
  # More lines than the models have time for, for the findings on RICH and on optimal lines.
  more-deterministic:
    by_preset:
      quick:
        - grid: {draw: {from: 1, to: 14}}
        - labels: {special: $1 + draw % 2, factor: 2, incompatible: 10}
        - {recipe: graph, with: {tasks: 24, times: bottom, cycle_time: 200}, seed: $draw, stand_in: true}
        - labels: {cycle_time: 140}
        - *workers
      sample: [*otto, *classes, {sample: 2, per: *class}, *workers]
      night: [*otto, *classes, {sample: 6, per: *class}, *workers]
  more:
    by_preset:
      quick: [{group: more-deterministic}, &corners {grid: {budget: [1, 5], deviation: [0.01, 0.5]}}]
      sample: &more [{group: more-deterministic}, *protections]
      night: *more
  # RICH alone, on every graph: its rules and directions differ little.
  surveys:
    by_preset:
      sample: &surveys [*otto, *classes, {sample: 1, per: [number]}, *workers, *corners]
      night: *surveys
  # Within seconds neither model proves anything on 50 tasks.
  small:
    by_preset:
      sample:
        - grid: {draw: {from: 101, to: 148}}
        - labels: {special: $1 + draw % 4, factor: $2 if draw % 8 < 4 else 5, incompatible: 10}
        - {recipe: graph, with: {tasks: 18, times: $'bottom' if draw % 16 < 8 else 'bimodal', cycle_time: 100}, seed: $draw, stand_in: true}
        - *workers
        - *corners

methods:
  - &model
    method: mip-br
    where: {group: robust}
    threads: {by_preset: {full: 4}}
    time_limit: {by_preset: {night: 60}}
    memory_limit: {by_preset: {full: 6}}
  - {<<: *model, method: mip-mmc, where: {group: [deterministic, robust]}}
  - by_preset:
      sample:
        - {method: mip-br, where: {group: small}, time_limit: 3}
        - {method: mip-mmc, where: {group: small}, time_limit: 3}
  - {method: rich, where: {group: [robust, more, surveys]}, settings: {survey: true}, time_limit: {by_preset: {sample: 5, night: 5, else: 60}}}
  # Every price is set against a nominal line, and the least price is a fraction of a station.
  - {method: auto, where: "$group not in ['small', 'surveys'] and (budget == 0 or budget == 1 and deviation == 0.01)", time_limit: {by_preset: {sample: 10}}}
  - {method: auto, where: "$group not in ['small', 'surveys'] and (budget > 1 or budget == 1 and deviation > 0.01)"}

findings:
  lines-break:
    says: Most optimal lines for nominal times break under even a small budget and deviation.
    cite: Table 2
    note: The optimal lines are those of auto, where the paper has those of its MIP.
    where: &lines {group: {by_preset: {full: robust, else: more}}}
    measure: survives
    against: &nominal {budget: 0, deviation: null, method: auto}
    of: {method: rich, budget: 1, deviation: 0.01}
    below: 50
  mmc-proves-more: &two-models
    says: MMC proves more than BR.
    cite: Table 3
    where: &modelled {group: &modelled-group {by_preset: {sample: small, else: robust}}}
    measure: proved
    less: {method: mip-br}
    than: {method: mip-mmc}
  mmc-smaller-gaps: {<<: *two-models, says: MMC leaves smaller gaps than BR., cite: Table 5, measure: gap, less: {method: mip-mmc}, than: {method: mip-br}}
  mmc-half-the-time:
    says: MMC takes about half the time of BR, or less.
    cite: Table 6
    note: {by_preset: {sample: "These lines have few stations, and the paper lays BR's slowness to its many equal workers."}}
    where: *modelled
    measure: stat_solver_seconds
    effect: ratio
    of: {method: mip-mmc}
    versus: {method: mip-br}
    below: 0.75
  slower-with-budget: &slower
    says: Solving gets slower as Γ rises.
    cite: Table 6
    where: {group: *modelled-group, method: [mip-br, mip-mmc]}
    measure: stat_solver_seconds
    effect: ratio
    less: {budget: 1}
    than: {budget: 5}
  slower-with-deviation: {<<: *slower, says: Solving gets slower as the deviation rises., less: {deviation: 0.01}, than: {deviation: 0.5}}
  price-rises-with-budget: &price-rises
    says: The price of robustness rises with Γ.
    cite: Table 4
    where: &optimal {<<: *lines, method: auto}
    measure: increase
    against: *nominal
    less: {budget: 1}
    than: {budget: 5}
  price-rises-with-deviation: {<<: *price-rises, says: The price of robustness rises with the deviation., less: {deviation: 0.01}, than: {deviation: 0.5}}
  least-price: &least
    says: The price of robustness starts at about 0.5%.
    cite: Table 4
    where: *optimal
    measure: increase
    against: *nominal
    of: {budget: 1, deviation: 0.01}
    above: 0.33
    below: 0.75
  greatest-price: {<<: *least, says: The price of robustness reaches about 47%., of: {budget: 5, deviation: 0.5}, above: 31.3, below: 70.5}
  rich-gap: &rich
    says: RICH is about 4% above the best line.
    cite: Table 7
    note: RICH takes the best of its rules, as the paper's text says. The best line is that of any run.
    where: &surveyed {<<: *lines, method: rich}
    measure: gap-to-best
    of: {}
    above: 2.67
    below: 6
  rich-ties: {<<: *rich, says: RICH ties with the best line about 60% of the time., measure: best, above: 45, below: 75}
  f-and-pw-do-best: &rules-compared
    says: Composite rules of F and PW give shorter lines than the average rule.
    cite: Section 4.2
    note: The paper does not say how a composite rule scales its parts, and its ranges for placing workers backwards need a repair.
    where: &ranked {group: {by_preset: {quick: more, full: robust, else: surveys}}, method: rich}
    measure: stat_stations_composite_f_pw
    other: {measure: stat_stations_mean_rule}
    summary: mean
    less: {}
    than: {}
  aggregated-do-worst: {<<: *rules-compared, says: Aggregated rules give longer lines than the average rule., measure: stat_stations_mean_rule, other: {measure: stat_stations_aggregated}}
  rules-differ-little:
    says: Aggregated rules and those of F and PW differ by less than 2%.
    cite: Section 4.2
    where: *ranked
    measure: stat_stations_aggregated
    other: {measure: stat_stations_composite_f_pw}
    effect: ratio
    summary: mean
    of: {}
    above: 0.98
    below: 1.02
  reversed-graph-best: {<<: *rules-compared, says: Placing workers forwards does better on the reversed graph than on the graph as given., measure: stat_stations_forward_reversed, other: {measure: stat_stations_forward_given}}
  forwards-beats-backwards: {<<: *rules-compared, says: "On the graph as given, placing workers forwards does better than backwards.", measure: stat_stations_forward_given, other: {measure: stat_stations_backward_given}}
  forwards-second-best: {<<: *rules-compared, says: Placing workers forwards on the graph as given does better than backwards on the reversed graph., measure: stat_stations_forward_given, other: {measure: stat_stations_backward_reversed}}
  pairs-kept-at-small-deviations: &pairs
    says: RICH keeps about 23% of the task pairs together at small deviations.
    cite: Section 4.2
    note: The paper gives no formula. Ours is the share of the first line's pairs at one station that stay together.
    where: *surveyed
    measure: stat_similarity
    summary: mean
    of: {deviation: [0.01, 0.05, 0.1]}
    above: 8
    below: 38
  pairs-kept-at-the-largest: {<<: *pairs, says: RICH keeps about 47% of the task pairs together at the largest deviation., of: {deviation: 0.5}, above: 32, below: 62}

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
