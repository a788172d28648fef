# asrs-repro run your_warehouse -f examples/your_warehouse_waits.yaml --out my-run
# Given the two flows, the notebook finds the share of dual cycles and the waits by itself.
title: Four aisles, loads in at the front and out at the back
columns: 50                 # in place of length
levels: 8                   # in place of height
cell_width: 1.2 m
cell_height: 1.5 m
aisles: 4
crane_per_aisle: true
travel_speed: 3 m/s
travel_acceleration: 0.5 m/s²
lift_speed: 0.8 m/s
lift_acceleration: 0.8 m/s²
handling_time: 5 s
output_point: [60 m, 0]
storages_per_hour: 100      # in all aisles together
retrievals_per_hour: 140
dwell: stay                 # or input, to send an idle crane to the input point
look_ahead: 3               # after a storage, the nearest of the three oldest retrievals
