format: jb-book
root: index
parts:
  - caption: Start here
    chapters:
      - file: primer
      - file: your_warehouse
      - file: glossary
  - caption: The papers
    chapters:
      - file: bozer_white
      - file: lerher
      - file: lerher_derivation
      - file: multi_cycle
      - file: hamzaoui
      - file: cunkas
      - file: rajkovic
  - caption: Use it
    chapters:
      - file: corrections
      - file: exhibits
      - file: citing
  - caption: Evidence
    chapters:
      - file: bozer_white_evidence
      - file: lerher_evidence
      - file: multi_cycle_evidence
      - file: hamzaoui_evidence
      - file: cunkas_evidence
      - file: rajkovic_evidence
      - file: differences
      - file: claims
  - caption: Manual
    chapters:
      - file: rerunning
      - file: parameter_files
      - file: rack_files
      - file: verdicts
      - file: api
      - file: contributing
      - file: benchmarks
      - file: this_build
