# The best two storage bins in one aisle of a warehouse system's bin list:
#   asrs-repro run cunkas -f examples/cunkas_bins.yaml --out my-run
# bins.csv is an invented list of two aisles, each of 12 bays by 4 levels on both sides.
rack_file: bins.csv
rack_aisle: "02"
bay_width: 1.4                 # m; x = bay * bay_width
level_height: 1.8              # m; y = (level - 1) * level_height
first_retrieval: [12.6, 5.4]   # bay 9, level 4
second_retrieval: [15.4, 1.8]  # bay 11, level 2
travel_speed: 3                # m/s
lift_speed: 0.8                # m/s
