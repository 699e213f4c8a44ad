title: RALBP-2 on a seeded sample of 84 of Borba's 2,520 instances
description: "Target: at least 85% proved."
presets: [benchmark]
time_limit: 30

instances:
  borba:
    - data: ralbp-borba
    - grid: {per_robot: [0.5, 1, 2]}
    - labels: {stations: $(per_robot * robots) | int, reuse_workers: true}
    - {sample: 7, per: [tasks, robots, per_robot]}

methods: [auto]

tables:
  proved:
    title: Proved within 30 s
    rows: [tasks, robots, stations]
    total: true
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Proved (%), measure: proved, summary: percent, digits: 0}
      - {title: Gap (%), measure: gap}
      - {title: Mean seconds, measure: seconds}
      - {title: Peak MB, measure: peak-mb, summary: max, digits: 0}
