title: The default method on one thread and on two
description: >-
  Instances drawn by seed from the hard classes. Target: two threads are 1.8 times as fast.
  Needs two cores.
presets: [benchmark]
time_limit: 60

instances:
  tonge:
    - data: alwabp
    - where: {family: tonge, workers: 17}
    - sample: 4
  wee-mag:
    - data: alwabp
    - where: {family: wee-mag}
    - {sample: 2, per: [workers]}
  robots:
    - data: ralbp-borba
    - where: {tasks: 100, robots: 14}
    - labels: {stations: 14, reuse_workers: true}
    - sample: 2

methods:
  - {method: auto, label: one thread}
  - {method: auto, label: two threads, threads: 2}

tables:
  seconds:
    title: Seconds to prove
    rows: [group, instance]
    total: true
    columns:
      - {title: One thread, method: one thread, measure: seconds, summary: sum, digits: 1}
      - {title: Two threads, method: two threads, measure: seconds, summary: sum, digits: 1}
      - {title: Proved by one, method: one thread, measure: proved, summary: sum, digits: 0}
      - {title: Proved by two, method: two threads, measure: proved, summary: sum, digits: 0}
      - {title: Median speed-up, method: one thread, measure: time-ratio, against: {method: two threads}, summary: median}
