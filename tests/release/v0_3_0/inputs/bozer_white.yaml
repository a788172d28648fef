length: 25
height: 20
columns: 7
levels: 1
travel_speed: 2
lift_speed: 0.5
cycles: 500
seed: 3
