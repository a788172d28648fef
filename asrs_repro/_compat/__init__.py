"""What only the saved notebooks of older releases use. They reach it through ``old_names``."""
