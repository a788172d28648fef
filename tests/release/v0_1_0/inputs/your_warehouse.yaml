title: A short aisle
length: 12
height: 4
aisles: 1
handling_time: 0
cycles: 500
