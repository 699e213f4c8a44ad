title: The rules of real lines, beside CP-SAT
description: >-
  Generated factory-like lines with one to three rules each, on one thread. CP-SAT needs the extra
  'peers'. Series 0 and 1 are for tuning, and the figures come from series 2.
presets: [benchmark]
time_limit: 10

instances:
  small:
    - &rule-sets
      - labels: {series: 2}
      - grid: {first: &nine {from: 0, to: 8}, second: *nine, third: *nine}
      - where: $first <= second <= third
      - labels:
          rule_count: $[first, second, third] | unique | list | length
          rules: >-
            $[first, second, third] | unique | map('string') | join('+')
            | replace('0', 'allowed') | replace('1', 'together') | replace('2', 'limits')
            | replace('3', 'products') | replace('4', 'reliability') | replace('5', 'parallel')
            | replace('6', 'cost') | replace('7', 'moves') | replace('8', 'level')
      - grid: {draw: [1, 2, 3, 4]}
    - {sample: 34, per: [rule_count]}
    - grid: {tasks: [15, 20, 25, 30]}
    - labels: {places: $tasks // 4}
    - &lines
      - grid:
          crew: [identical, graded, cross-trained]
          goal: [stations, cycle-time]
          extra: [none, apart, budget]
      - where: >-
          $not ('cost' in rules and crew == 'identical')
          and not ('reliability' in rules and extra == 'budget')
      - {sample: 1, per: [first, second, third, draw]}
      - labels:
          number: $10000 * series + 1000 * draw + 100 * first + 10 * second + third
          objective: $'cost' if 'cost' in rules else goal
          budget: $1 if extra == 'budget' else none
          reliability: $0.95 if 'reliability' in rules else none
          peak: $1.2 if 'products' in rules and draw > 2 else none
          parallel: $2 if 'parallel' in rules else none
          max_moves: $2 + tasks // 10 if 'moves' in rules else none
          level: $'level' in rules
      - where: $number != 23444  # no line exists for it, at any cycle time
      - {recipe: factory, with: {tasks: $tasks, stations: $places}, seed: $number}
      - recipe: $crew
        with: {spare: $0 if objective == 'cycle-time' else 1 + places // 4}
        where: $crew != 'identical'
      - {recipe: costs, where: $'cost' in rules}
      - {recipe: delays, where: $extra == 'budget'}
      - {recipe: apart, with: {pairs: $tasks // 5}, where: $extra == 'apart'}
      - {recipe: products, where: $'products' in rules}
      - {recipe: sd, where: $'reliability' in rules}
      - {recipe: allowed, where: $'allowed' in rules}
      - {recipe: together, where: $'together' in rules}
      - {recipe: limits, with: {resource: space}, where: $'limits' in rules and draw != 1}
      - {recipe: limits, with: {resource: machine}, where: $'limits' in rules and draw != 2}
      - {recipe: today, where: $'moves' in rules}
      - {recipe: takt, with: {factor: $1.2 if budget or reliability else 1}}
      - {recipe: long-tasks, with: {long: $1 + tasks // 60}, where: $'parallel' in rules}
  large:
    - *rule-sets
    - {sample: 14, per: [rule_count]}
    - grid: {tasks: [60, 120, 200, 300]}
    - labels: {places: $5 + tasks // 12}
    - *lines

methods:
  - auto
  - {method: auto, label: auto in 2 s, time_limit: 2, where: {group: large}}
  - label: CP-SAT
    command: ["{python}", -m, alb._peers, cp-sat, "{line}", "{problem}", --time-limit, "{time_limit}", --threads, "{threads}", --seed, "{seed}"]

tables:
  overall: &overall
    title: By size
    note: Gaps are means over the runs with a line. Proofs are of the objective, not of the levelling.
    rows: [group, method]
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Without a line, measure: no-line, summary: sum, digits: 0}
      - {title: No worse than CP-SAT, measure: not-worse, against: {method: CP-SAT}, summary: sum, digits: 0}
      - {title: Better, measure: better, against: {method: CP-SAT}, summary: sum, digits: 0}
      - {title: Gap (%), measure: gap}
      - {title: Above the best line (%), measure: gap-to-best}
      - {title: Mean seconds, measure: seconds}
  by-crew: {<<: *overall, title: By crew, rows: [group, crew, method]}
  by-objective: {<<: *overall, title: By objective, rows: [group, objective, method]}
  profile: {kind: profile, title: Time to prove}
