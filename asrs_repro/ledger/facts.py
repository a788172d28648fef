"""Fill a sentence's ``{{placeholders}}`` with named facts."""

import re
from collections.abc import Mapping
from typing import Any

Facts = Mapping[str, Any]
# Doubled braces leave the single ones to LaTeX.
_PLACEHOLDER = re.compile(r"\{\{ *([A-Za-z_][\w.]*) *(?:: *([^{}|]*?))? *(?:\| *(and|to))? *\}\}")


class MissingFact(LookupError):
    """A sentence names a fact that nobody supplied."""


class BadFormat(ValueError):
    """A placeholder, which is the first argument, has a format that does not suit its fact."""


def fill(template: str, facts: Facts) -> str:
    """``{{name:format}}`` becomes the fact. A list is joined by commas, ``|and`` or ``|to``.

    >>> fill("{{rack.name}}: {{gaps:.1f|and}} s", {"rack": {"name": "I"}, "gaps": [1, 2, 3]})
    'I: 1.0, 2.0 and 3.0 s'
    >>> fill("{{gaps:.0f|to}} s", {"gaps": [2.2, 5, 0.9]})
    '1 to 5 s'
    """

    def filled(found: re.Match[str]) -> str:
        value = look_up(found[1], facts)
        try:
            return _written(value, found[2] or "", found[3])
        except (TypeError, ValueError) as error:
            raise BadFormat(found[0], str(error)) from None

    return _PLACEHOLDER.sub(filled, template)


def look_up(name: str, facts: Facts) -> Any:
    """A fact, or with dots in its name an item or attribute of one."""
    value: Any = facts
    try:
        for part in name.split("."):
            value = value[part] if hasattr(value, "keys") else getattr(value, part)
    except (KeyError, AttributeError):
        raise MissingFact(name) from None
    return value


def placeholders(template: str) -> list[str]:
    return [found[1] for found in _PLACEHOLDER.finditer(template)]


def _written(value: Any, spec: str, joint: str | None) -> str:
    if not isinstance(value, list):
        return format(value, spec)
    if joint == "to":
        return " to ".join(dict.fromkeys(format(end, spec) for end in (min(value), max(value))))
    words = [format(each, spec) for each in value]
    if joint and len(words) > 1:
        return f"{', '.join(words[:-1])} and {words[-1]}"
    return ", ".join(words)
