"""The one place that states the release."""

__version__ = "0.4.0"
RELEASE_YEAR = 2026
