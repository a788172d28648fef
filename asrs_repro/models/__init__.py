"""Numeric travel-time and cost models, and simulations. They know no published table."""
