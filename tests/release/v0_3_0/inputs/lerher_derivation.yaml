# Too short for top speed, so that none of the six cases applies.
length: 9
height: 5
aisles: 1
aisle_pitch: 0.2
lift_speed: 1.2
