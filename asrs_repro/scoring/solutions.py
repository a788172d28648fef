"""Score a CSV file of solutions, made in any language."""

from collections import Counter
from pathlib import Path

import pandas as pd

from asrs_repro.catalog import require
from asrs_repro.inputs.numbers import looks_grouped, parse_number
from asrs_repro.inputs.table import Row, possible_headers, rows
from asrs_repro.inputs.text import read_text
from asrs_repro.scoring.benchmark import scored
from asrs_repro.scoring.problems import KINDS, problems

MAX_ROWS = 500_000


def score_file(kind: str, path: Path) -> pd.DataFrame:
    """A row of results for each row of the file. Rows of one problem count as its runs."""
    known = {problem.name: problem for problem in problems(kind)}
    variables, lines = KINDS[kind].variables, read_text(path).split("\n")
    try:
        table = _table(lines, ["problem", *variables])
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    # Solutions are whole numbers, so 1.200 is twelve hundred, unless every number is written so.
    texts = [text for _, fields in table for text in fields[1:]]
    has_decimals = all("." in text or "," in text for text in texts)
    results, runs = [], Counter[str]()
    for line, (name, *fields) in table:
        try:
            require("problem", name := name.lower(), known)
            solution = [
                _number(*each, has_decimals) for each in zip(variables, fields, strict=True)
            ]
        except ValueError as error:
            raise ValueError(f"{path}: line {line}: {error}") from None
        results.append(scored(known[name], runs[name], solution))
        runs[name] += 1
    return pd.DataFrame(results)


def summary(kind: str, results: pd.DataFrame) -> str:
    """The results in a sentence or two."""
    gaps = results["gap"].dropna()
    said = (
        f"{len(gaps):,} of {len(results):,} solutions are feasible, and {(gaps == 0).sum():,} "
        f"optimal. They cover {results['problem'].nunique()} of the {len(problems(kind))} problems."
    )
    return (
        f"{said} The mean gap of the feasible is {100 * gaps.mean():.4g} %." if len(gaps) else said
    )


def _table(lines: list[str], needed: list[str]) -> list[Row]:
    header = max(
        possible_headers(lines), key=lambda h: len({*needed} & {*map(str.lower, h.fields)})
    )
    names = [field.lower() for field in header.fields]
    for name in needed:
        if names.count(name) != 1:
            raise ValueError(
                f"has {names.count(name) or 'no'} columns named {name}; it needs the header "
                f"{','.join(needed)}, divided by commas, semicolons or tabs"
            )
    places = [names.index(name) for name in needed]
    found = [
        (line, [row[at] for at in places]) for line, row in rows(lines, header, places, MAX_ROWS)
    ]
    # Files that were joined repeat their header.
    if not (found := [row for row in found if [text.lower() for text in row[1]] != needed]):
        raise ValueError("has a header but no solutions")
    return found


def _number(name: str, text: str, has_decimals: bool) -> float:
    if not text:
        raise ValueError(f"{name} is missing")
    if text.lower().lstrip("+-") in ("nan", "inf"):  # what a program writes for a run that failed
        return float(text)
    if looks_grouped(text):
        return parse_number(text, "," if ("," in text) == has_decimals else ".")
    return parse_number(text)
