# asrs-repro run your_warehouse -f examples/your_warehouse.yaml --out my-run
# Leave out any line to keep its default; `asrs-repro list your_warehouse` shows them all.
title: Pallet store, hall 2
length: 84                  # m
height: 18                  # m
cell_width: 1.05            # m
cell_height: 1.5            # m
aisles: 2
aisle_pitch: 4.3            # m
same_aisle: false
travel_speed: 3.5           # m/s
travel_acceleration: 0.6    # m/s²
lift_speed: 1.0             # m/s
lift_acceleration: 0.7      # m/s²
transfer_speed: 0.8         # m/s
transfer_acceleration: 0.4  # m/s²
handling_time: 6            # s, for each pick-up and each put-down
max_height: 24              # m
cycles: 1e5
