format: 1
name: door lock
cycle_time: 12
workers:
  - {name: fitter, count: unlimited}
  - {name: trainee, required: true}
tasks:
  - {id: case, time: {fitter: 3, trainee: 4}}
  - {id: latch, time: {fitter: [4, 5], trainee: [6, 8]}, after: [case]}
  - {id: spring, time: {fitter: [2.5, 4]}, after: [latch]}
  - {id: bolt, time: {fitter: 5, trainee: 7}, after: [case]}
  - {id: cylinder, time: {fitter: [6, 7]}, after: [bolt]}
  - {id: cover, time: {fitter: 3.5, trainee: 5}, after: [spring, cylinder]}
  - {id: test, time: 4, after: [cover]}
