format: 1
workers:
  - {name: Fitter}
  - {name: Packer}
  - {name: Trainee}
tasks:
  - {id: base, time: {Fitter: 18, Packer: 20, Trainee: 24}}
  - {id: weight, time: {Fitter: 12, Packer: 12, Trainee: 15}, after: [base]}
  - {id: arm, time: {Fitter: 25, Packer: 31, Trainee: 36}, after: [base]}
  - {id: cable, time: {Fitter: 20, Packer: 28}, after: [arm]}
  - {id: switch, time: {Fitter: 14, Packer: 19, Trainee: 22}, after: [weight, cable]}
  - {id: socket, time: {Fitter: 16, Packer: 21}, after: [cable]}
  - {id: shade, time: {Fitter: 15, Packer: 14, Trainee: 17}, after: [socket]}
  - {id: feet, time: {Fitter: 9, Packer: 8, Trainee: 10}, after: [weight]}
  - {id: test, time: {Fitter: 22, Packer: 26}, after: [switch, socket]}
  - {id: pack, time: {Fitter: 24, Packer: 18, Trainee: 27}, after: [shade, feet, test]}
