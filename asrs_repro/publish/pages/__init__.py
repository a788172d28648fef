"""The parts of the book that are generated from the ledger and the run."""
