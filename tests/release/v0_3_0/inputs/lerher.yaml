columns: [3]
levels: [2]
aisles: 2
travel_speed: 4
front_offset: 0
cycles: 500
seed: 3
