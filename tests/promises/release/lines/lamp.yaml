format: 1
name: Desk lamp
cycle_time: 60
tasks:
  - {id: base, time: 18}
  - {id: weight, time: 12, after: [base]}
  - {id: arm, time: [25, 32], after: [base]}
  - {id: cable, time: [20, 30], after: [arm], uncertain: true}
  - {id: switch, time: [14, 18], after: [weight, cable]}
  - {id: socket, time: [16, 22], after: [cable], uncertain: true}
  - {id: shade, time: 15, after: [socket]}
  - {id: feet, time: 9, after: [weight]}
  - {id: test, time: [22, 34], after: [switch, socket], uncertain: true}
  - {id: pack, time: 24, after: [shade, feet, test]}
