# The build fills in the entries in capitals, from asrs_repro/catalog.py.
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
      - file: THE_CHAPTERS
  - caption: Build on it
    chapters:
      - file: which_model
      - file: your_method
  - caption: Use it
    chapters:
      - file: corrections
      - file: exhibits
      - file: citing
  - caption: Evidence
    chapters:
      - file: THEIR_EVIDENCE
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
