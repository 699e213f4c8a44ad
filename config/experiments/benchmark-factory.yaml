title: Lines as factories have them
description: >-
  Generated lines with decimal times and several features at once, on one thread. CP-SAT needs the
  extra 'peers'. Series 0 and 1 are for tuning, and the figures come from series 2.
presets: [benchmark]
time_limit: 10

instances:
  short:
    - labels: {series: 2}
    - grid:
        crew: [identical, graded, cross-trained]
        goal: [stations, stations-budget, stations-quota, cycle-time, cycle-time-budget, cycle-time-quota, radius-l1, radius-linf, regret]
        apart: [false, true]
        tasks: [20, 30, 40]
    - labels: {places: $tasks // (3 + (tasks // 10 + goal | length + crew | length + apart) % 3)}
    - &lines
      - labels:
          number: $100000 * series + 100 * tasks + 5 * (goal | length) + 2 * (crew | length) + apart
          objective: $goal | replace('-budget', '') | replace('-quota', '')
          budget: $(1 if tasks <= 40 else 2) if 'budget' in goal else none
          quota: $0.3 if 'quota' in goal else none
      - {recipe: factory, with: {tasks: $tasks, stations: $places}, seed: $number}
      - {recipe: $crew, with: {spare: $1 + places // 4 if objective == 'stations' else 0}, where: $crew != 'identical'}
      - {recipe: delays, where: $budget or quota or goal == 'regret'}
      - {recipe: vary, with: {share: 0.4}, where: $'radius' in goal}
      - {recipe: apart, with: {pairs: $tasks // 5}, where: $apart}
      - {recipe: takt, with: {factor: $1.2 if budget or quota or 'radius' in goal else 1}, where: $tasks <= 40}
  long:
    - labels: {series: 2, apart: false}
    - grid:
        crew: [identical, graded, cross-trained]
        goal: [cycle-time, cycle-time-budget, cycle-time-quota]
        tasks: [60, 120, 300]
    - where: $crew != 'identical' or goal != 'cycle-time'
    - labels: {places: "${60: 10, 120: 15, 300: 30}[tasks]", stations: $places}
    - *lines

methods:
  - auto
  - label: CP-SAT
    where: {group: long}
    command: ["{python}", -m, alb._peers, cp-sat, "{line}", "{problem}", --time-limit, "{time_limit}", --threads, "{threads}", --seed, "{seed}"]

tables:
  short:
    title: 20 to 40 tasks
    groups: [short]
    rows: [objective, crew]
    total: true
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Mean seconds, measure: seconds}
  long:
    title: 60 to 300 tasks
    groups: [long]
    rows: [crew, goal, tasks]
    total: true
    columns:
      - {title: Gap (%), method: auto, measure: gap}
      - {title: CP-SAT's gap (%), method: CP-SAT, measure: gap}
      - {title: No worse than CP-SAT, method: auto, measure: not-worse, against: {method: CP-SAT}, summary: sum, digits: 0}
