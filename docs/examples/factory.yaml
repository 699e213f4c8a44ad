# An invented line with every rule. Times are in seconds.
name: Office chair
cycle_time: 50
workers:
  - {name: fitter, count: unlimited, cost: 4}
  - {name: robot, cost: 7}
products: [{name: basic, share: 3}, {name: deluxe}]
limits: {floor: 4, tool: 1}
tasks:
  - {id: star, time: 14, stations: [1], uses: {floor: 2}}
  - {id: castors, time: {fitter: 24, robot: 10}, after: [star], uses: {tool: press}}
  - {id: column, time: {fitter: 22, robot: 9}, after: [star], uses: {tool: press}}
  - {id: cover, times: {basic: {fitter: 30}, deluxe: {fitter: 48}}, sd: 4, uses: {floor: 3}}
  - {id: seat, time: {fitter: 20, robot: 12}, after: [column, cover], uses: {tool: driver}}
  - {id: back, time: {fitter: 18, robot: 11}, sd: 2, after: [seat], uses: {tool: driver}}
  - {id: arms, times: {deluxe: 26}, after: [seat], uses: {tool: driver}}
  - {id: test, time: 12, after: [castors, back, arms]}
  - {id: pack, time: {fitter: 25}, sd: 3, after: [test], uses: {floor: 3}}
together: [[test, pack]]
current:
  - {worker: fitter, tasks: [star, castors]}
  - {worker: fitter, tasks: [column, cover]}
  - {worker: fitter, tasks: [seat, back]}
  - {worker: fitter, tasks: [arms]}
  - {worker: fitter, tasks: [test, pack]}
