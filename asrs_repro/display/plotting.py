"""Load Matplotlib in silence.

On import it complains of an unwritable home, a slow font cache or a stale matplotlibrc. None of
these changes our figures, and a complaint would end up in a report or fail a build.
"""

import logging
import warnings

_logger = logging.getLogger("matplotlib")
_level = _logger.level
_logger.setLevel(logging.ERROR)
try:
    with warnings.catch_warnings(action="ignore"):
        from matplotlib.figure import Figure
        from matplotlib.style import context as style_context
finally:
    _logger.setLevel(_level)

__all__ = ["Figure", "style_context"]
