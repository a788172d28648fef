"""Reading the files and values that users write."""
