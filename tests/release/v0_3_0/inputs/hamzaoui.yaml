sizes: [600, 2400]
tolerance_percent: 2
column_times: [0.5, 0.9]
level_times: [0.8, 0.4]
aisle_time: 2.5
rack_time: 6
load_rate: 0.45
heuristic_sizes: [480, 3000]
heuristic_tolerance_percent: 3
heuristic_mobile_aisle_time: 1.2
heuristic_mobile_rack_time: 8
timed_up_to: 1000
largest_side: 8
random_systems: 10
seed: 3
