format: jb-book
root: index
parts:
  - caption: Start here
    chapters:
      - file: primer
      - file: your_warehouse
  - caption: The papers
    chapters:
      - file: bozer_white
      - file: lerher_derivation
      - file: lerher
      - file: multi_cycle
      - file: hamzaoui
      - file: cunkas
      - file: rajkovic
  - caption: The record
    chapters:
      - file: differences
      - file: claims
      - file: citing
  - caption: Manual
    chapters:
      - file: rerunning
      - file: verdicts
      - file: api
      - file: contributing
      - file: benchmarks
      - file: this_build
