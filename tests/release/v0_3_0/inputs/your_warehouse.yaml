title: A short aisle
length: 40 ft
height: 4
aisles: 1
lift_acceleration: null
handling_time: 0
demand: 500
output_point: [40 ft, 0]
zones: [[0.3, 0.7], [0.7, 0.3]]
cycles: 500
