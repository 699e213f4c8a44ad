title: SALBP-2 on Scholl's 302 instances
description: "Target: at least 298 proved. The numbers of stations come from the --data folder."
presets: [benchmark]
time_limit: 30

instances:
  scholl:
    - data: graphs
    - {join: bounds/salbp2.csv, match: [graph], take: [stations]}

methods: [auto]

tables:
  proved:
    title: Proved within 30 s
    known: {data: bounds/salbp2.csv, match: [graph, stations], value: upper, bound: lower}
    rows: [tasks, graph]
    total: true
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Above the best known (%), measure: gap-to-best, digits: 3}
      - {title: Gap (%), measure: gap}
      - {title: Seconds in all, measure: seconds, summary: sum, digits: 1}
      - {title: Longest seconds, measure: seconds, summary: max}
      - {title: Peak MB, measure: peak-mb, summary: max, digits: 0}
