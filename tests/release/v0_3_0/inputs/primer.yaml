columns: 4
levels: 3
aisles: 1
