title: The default method on one thread and on two
description: >-
  Instances that take one thread about 10 to 25 s. Target: two threads are 1.5 times as fast.
  Needs two cores.
presets: [benchmark]
time_limit: 120

instances:
  tonge:
    - data: alwabp
    - where: {family: tonge, number: [43, 74, 80]}
  wee-mag:
    - data: alwabp
    - where: {family: wee-mag, number: [1, 14, 45, 56]}
  robots:
    - data: ralbp-borba
    - where: {file: [100_BN_6_bimodal_5_14_2.alb, 100_BN_6_bottom_1_25_5.alb]}
    - labels: {stations: "$14 if robots == 14 else 12", reuse_workers: true}
  otto:
    - data: salbp
    - where: {set: otto-100, number: [70, 143]}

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
      - {title: Proved by two, method: two threads, measure: proved, summary: sum, digits: 0}
      - {title: Median speed-up, method: one thread, measure: time-ratio, against: {method: two threads}, summary: median}
