title: Which protection pays
description: >-
  Nine ways to balance one line on one number of stations, each simulated at a cycle time about 10%
  above the mean load. A protection's level is the one that loses least output on other draws than
  those that judge it. Figures are in percent of the cycles and of the output. They speak of the
  line that the default method returns within the time limit.
presets: [quick, sample]
time_limit: 0.5
instances:
  factory-identical:
    - &factory
      - grid: {by_preset: {quick: {tasks: 12, number: 1}, sample: {tasks: [24, 30, 36], number: [1, 2, 3]}}}
      - {recipe: factory, with: {tasks: $tasks}, seed: $10 * tasks + number, stand_in: true}
      - labels: {graphs: factory}
    - &identical
      - labels: {crew: identical, size: &size "$[3, [tasks // 6, 6] | min] | max"}
      - {recipe: scale, with: {stations: $size}}
    - &design
      - grid: {variation: [uniform, stoppages, normal], varying: [all, few]}
      - recipe: vary
        with:
          share: "$1 if varying == 'all' else '1/3'"
          scatter: "$0 if varying == 'all' else 0.5"
          deviation: "${'uniform': [0.12, 0.36], 'stoppages': [1, 1], 'normal': [0.24, 0.4]}[variation][varying == 'few']"
          # Of a uniform draw, of a 2% chance, and with the worst time two sds above the mean.
          sd: "${'uniform': 0.29, 'stoppages': 0.14, 'normal': 0.5}[variation]"
      - grid:
          protection: [none, levelled, margin, quota, budget, radius-l1, radius-linf, regret, reliability]
          step: [0, 1, 2]
      - where: $step == 0 or protection in ['margin', 'quota', 'budget', 'reliability']
      - labels:
          # The widest margin is the shortest cycle time that the stations allow.
          cycle_time: "${'none': [1100], 'margin': [1070, 1040, none], 'radius-l1': [1100], 'radius-linf': [1100]}.get(protection, [none] * 3)[step]"
          objective: "$protection if protection in ['radius-l1', 'radius-linf', 'regret'] else 'stations' if cycle_time else 'cycle-time'"
          level: $protection == 'levelled'
          quota: "$['1/3', '2/3', 1][step] if protection == 'quota' else none"
          budget: "$[0.5, 1, 3][step] if protection == 'budget' else none"
          reliability: "$[0.8, 0.97, 0.999][step] if protection == 'reliability' else none"
  factory-unlike:
    - *factory
    - &unlike
      - labels: {crew: unlike, size: *size}
      - {recipe: scale, with: {stations: $size}}
      - {recipe: cross-trained, with: {trained: 1}}
      # Each takes the tasks that they are quick at, so it takes more work to keep them as busy.
      - {recipe: scale, with: {stations: $size, work: 1075}}
    - *design
  public-identical:
    by_preset:
      sample:
        - &public [{data: graphs}, {where: $21 <= tasks <= 53}, {labels: {graphs: public}}]
        - *identical
        - *design
  public-unlike: {by_preset: {sample: [*public, *unlike, *design]}}
methods: [auto]
simulation:
  cycle_time: 1100
  cycles: {by_preset: {quick: 10000, sample: 50000}}
  slow: "$0.02 if variation == 'stoppages' else none"
  sd: $variation == 'normal'
  stations: $size
  choose_per: [protection]

tables:
  overruns:
    title: Cycles that overrun (%), by the kind of variation and the tasks that vary
    where: {chosen: true}
    rows: [varying, protection]
    across: variation
    columns: [{title: overrun, measure: overrun, digits: 1}]
  output:
    title: Lost output (%), by the kind of variation and the tasks that vary
    where: {chosen: true}
    rows: [varying, protection]
    across: variation
    columns: [{title: lost, measure: lost-output}]
  crews:
    title: Identical and unlike workers
    note: A line is left out if it does not have the given number of stations.
    where: {chosen: true}
    rows: [protection]
    across: crew
    columns:
      - {title: lines, measure: runs, summary: sum, digits: 0}
      - {title: proved, measure: proved, summary: sum, digits: 0}
      - {title: overrun (%), measure: overrun, digits: 1}
      - {title: lost (%), measure: lost-output}

findings:
  margin-overruns: &overruns
    says: A plain margin overruns less than no protection.
    where: {chosen: true}
    measure: overrun
    at_limit: true
    per: [source]
    less: {protection: margin}
    than: {protection: none}
  margin-output: {<<: *overruns, says: A plain margin gives more output than no protection., measure: lost-output}

  levelled-overruns: &beats {<<: *overruns, says: A levelled line overruns less than a plain margin., less: {protection: levelled}, than: {protection: margin}}
  quota-overruns: {<<: *beats, says: The quota overruns less than a plain margin., less: {protection: quota}}
  budget-overruns: {<<: *beats, says: The budget overruns less than a plain margin., less: {protection: budget}}
  l1-overruns: {<<: *beats, says: The l1 radius overruns less than a plain margin., less: {protection: radius-l1}}
  linf-overruns: {<<: *beats, says: The l∞ radius overruns less than a plain margin., less: {protection: radius-linf}}
  regret-overruns: {<<: *beats, says: Least regret overruns less than a plain margin., less: {protection: regret}}
  reliability-overruns: {<<: *beats, says: The reliability overruns less than a plain margin., less: {protection: reliability}}

  levelled-output: &yields {<<: *beats, says: A levelled line gives more output than a plain margin., measure: lost-output}
  quota-output: {<<: *yields, says: The quota gives more output than a plain margin., less: {protection: quota}}
  budget-output: {<<: *yields, says: The budget gives more output than a plain margin., less: {protection: budget}}
  l1-output: {<<: *yields, says: The l1 radius gives more output than a plain margin., less: {protection: radius-l1}}
  linf-output: {<<: *yields, says: The l∞ radius gives more output than a plain margin., less: {protection: radius-linf}}
  regret-output: {<<: *yields, says: Least regret gives more output than a plain margin., less: {protection: regret}}
  reliability-output: {<<: *yields, says: The reliability gives more output than a plain margin., less: {protection: reliability}}

  # "All" vary in proportion to their times. "About" allows a margin two more overruns in 100 cycles, or 0.1% less output.
  margin-as-quota: &as-well
    says: If all tasks vary, a plain margin overruns about as seldom as the quota.
    where: {chosen: true, varying: all}
    measure: overrun
    at_limit: true
    per: [source]
    of: {protection: margin}
    versus: {protection: quota}
    below: 2
  margin-as-budget: {<<: *as-well, says: "If all tasks vary, a plain margin overruns about as seldom as the budget.", versus: {protection: budget}}
  margin-as-l1: {<<: *as-well, says: "If all tasks vary, a plain margin overruns about as seldom as the l1 radius.", versus: {protection: radius-l1}}
  margin-as-linf: {<<: *as-well, says: "If all tasks vary, a plain margin overruns about as seldom as the l∞ radius.", versus: {protection: radius-linf}}
  margin-as-regret: {<<: *as-well, says: "If all tasks vary, a plain margin overruns about as seldom as least regret.", versus: {protection: regret}}
  margin-as-reliability: {<<: *as-well, says: "If all tasks vary, a plain margin overruns about as seldom as the reliability.", versus: {protection: reliability}}
  margin-under-stoppages:
    <<: *as-well
    says: Under rare long stoppages, a plain margin gives about as much output as the budget.
    where: {chosen: true, variation: stoppages}
    measure: lost-output
    versus: {protection: budget}
    below: 0.1

  few-budget: {<<: *beats, says: "If few tasks vary, the budget overruns less than a plain margin.", where: {chosen: true, varying: few}, less: {protection: budget}}
  few-linf: {<<: *beats, says: "If few tasks vary, the l∞ radius overruns less than a plain margin.", where: {chosen: true, varying: few}, less: {protection: radius-linf}}
  identical-budget: {<<: *beats, says: "With identical workers, the budget overruns less than a plain margin.", where: {chosen: true, crew: identical}, less: {protection: budget}}
  unlike-budget: {<<: *beats, says: "With unlike workers, the budget overruns less than a plain margin.", where: {chosen: true, crew: unlike}, less: {protection: budget}}
  public-budget:
    by_preset:
      sample: {<<: *beats, says: "On the public graphs, the budget overruns less than a plain margin.", where: {chosen: true, graphs: public}, less: {protection: budget}}
  budget-or-quota: {<<: *beats, says: The budget overruns less than the quota., less: {protection: budget}, than: {protection: quota}}
  linf-or-l1: {<<: *beats, says: The l∞ radius overruns less than the l1 radius., less: {protection: radius-linf}, than: {protection: radius-l1}}
  normal-reliability:
    <<: *beats
    says: Under normal times, the reliability overruns less than the budget.
    where: {chosen: true, variation: normal}
    less: {protection: reliability}
    than: {protection: budget}
  uniform-budget:
    <<: *beats
    says: Under uniform times, the budget overruns less than the reliability.
    where: {chosen: true, variation: uniform}
    less: {protection: budget}
    than: {protection: reliability}
