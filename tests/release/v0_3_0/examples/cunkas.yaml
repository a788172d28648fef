# The best two storage cells in a rack of your own:
#   asrs-repro run cunkas -f examples/cunkas.yaml --out my-run
# rack.csv is an invented rack of 30 columns by 8 levels, found beside this file.
rack_file: rack.csv
first_retrieval: [21, 9]     # x and y of a full cell, m
second_retrieval: [36.4, 3]
travel_speed: 3              # m/s
lift_speed: 0.8              # m/s
