title: ALWABP-2 on the 160 Tonge and Wee-Mag instances
description: "Target: 155 proved; at 1 s, lines 2% above the best known and bounds 25% below."
presets: [benchmark]
time_limit: 60

instances:
  large:
    - data: alwabp
    - where: {family: [tonge, wee-mag]}

methods:
  - auto
  - {method: auto, label: auto in 1 s, time_limit: 1}

tables:
  proved:
    title: Proved within 60 s
    note: The best known value is the better of ours and the authors'.
    where: {method: auto}
    known: &known
      data: alwabp/data/instances.csv
      match: {family: name, number: num}
      value: UB
      bound: LB
    rows: [family, workers]
    total: true
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Above the best known (%), measure: gap-to-best, digits: 3}
      - {title: Gap (%), measure: gap}
      - {title: Mean seconds, measure: seconds}
      - {title: Peak MB, measure: peak-mb, summary: max, digits: 0}
  first-second:
    title: After 1 s
    known: *known
    rows: [family, workers]
    total: true
    columns:
      - {title: Line above the best known (%), method: auto in 1 s, measure: gap-to-best}
      - {title: Bound below it (%), method: auto in 1 s, measure: bound-below-best}
