"""Failures that are not the fault of the user's input."""


class PublishError(RuntimeError):
    """A notebook or the book did not build. The message says where."""
