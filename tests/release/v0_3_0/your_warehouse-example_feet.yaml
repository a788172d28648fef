# asrs-repro run your_warehouse -f examples/your_warehouse_feet.yaml --out my-run
# Write each value in the unit that you have it in. A bare number is in metres and seconds.
title: Distribution centre, six aisles
length: 280 ft
height: 60 ft
cell_width: 56 in
cell_height: 5 ft
aisles: 6
crane_per_aisle: true
travel_speed: 500 fpm
travel_acceleration: 1.6 ft/s²
lift_speed: 130 fpm
lift_acceleration: null     # constant speed
handling_time: 0.2 min      # for each pick-up and each put-down
dual_share: 60 %
availability: 95 %
demand: 320 loads/h         # in and out together
input_point: [0, 3 ft]      # [along the aisle, up]
output_point: [0, 13 ft]
zones:                      # [share of the cells, share of the moves], nearest first
  - [15 %, 60 %]
  - [25 %, 30 %]
  - [60 %, 10 %]
max_height: 100 ft
