"""Test problems with proven optima, and the scoring of other people's methods on them."""
