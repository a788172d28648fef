"""Run the notebooks with Papermill, and build the book from them."""
