"""SymPy derivations: from the distribution of a travel time to its piecewise expectation."""
