length: 280 ft
levels: 8
aisles: 4
crane_per_aisle: true
lift_acceleration: null
good_enough: 2 %
warehouses: 60
seed: 3
