"""The figures of each chapter. Every function returns a matplotlib ``Figure``."""
