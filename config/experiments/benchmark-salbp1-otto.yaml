title: SALBP-1 on Otto's instances of 50 and 100 tasks
description: "Target: at least 524 and 512 of 525 proved, in less time in all than the BBR code in C."
presets: [benchmark]
time_limit: 10

instances:
  otto:
    - data: salbp
    - where: {set: [otto-50, otto-100]}

methods: [auto]

tables:
  proved: &proved
    title: Proved within 10 s
    rows: [tasks]
    columns:
      - {title: Cases, measure: runs, summary: sum, digits: 0}
      - {title: Proved, measure: proved, summary: sum, digits: 0}
      - {title: Seconds in all, measure: seconds, summary: sum, digits: 1}
      - {title: Longest seconds, measure: seconds, summary: max}
      - {title: Peak MB, measure: peak-mb, summary: max, digits: 0}
  proved-by-kind:
    <<: *proved
    title: Proved within 10 s, by kind of instance
    rows: [tasks, times, order_strength]

  bbr:
    title: Seconds beside the BBR code's
    note: >-
      Our sum is over all instances. The published one leaves out those that the code does not prove,
      on each of which it takes the full 10 s.
    source:
      data: bounds/salbp1.csv
      cite: the BBR code of Sewell, Jacobson and Morrison, as revised by Pereira
      match: [file]
      time_limit: 10
      machine: C on one AMD EPYC core
    rows: [tasks]
    columns:
      - {title: Seconds in all, measure: seconds, summary: sum, digits: 1, published: bbr_seconds}
