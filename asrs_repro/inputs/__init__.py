"""Reading the files and values that users write."""

from pathlib import Path
from typing import Any

from asrs_repro import resources

VOCABULARY = resources.toml(Path(__file__).with_name("words.toml"))


def meanings(section: str) -> dict[str, Any]:
    """What each word in a ``section`` of ``words.toml`` stands for."""
    return {word: meaning for meaning, words in VOCABULARY[section].items() for word in words}
