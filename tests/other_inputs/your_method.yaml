evaluations: 200
runs: 1
seed: 3
