"""Exact optimisers, and the heuristics of the papers."""
