"""Where this copy of the project came from: its address on GitHub, and its commit."""

import json
import re
import subprocess
from contextlib import suppress
from importlib import metadata
from typing import Any

from asrs_repro import resources

# Only the owner and the name are kept, so a user name or token cannot reach a page.
_GITHUB = re.compile(
    r"(?:(?:https?|ssh|git|git\+ssh)://)?(?:[^/]*@)?(?:www\.|ssh\.)?github\.com(?::\d+(?=/.+/))?"
    r"[:/]/?([\w-]+/[\w.-]+?)(?:\.git)?/?",
    re.IGNORECASE | re.ASCII,
)


def address(given: str | None = None) -> str | None:
    """``https://github.com/OWNER/NAME``, from ``given`` or else from where this copy came."""
    origin = given or _git("config", "--get", "remote.origin.url") or _installed().get("url", "")
    found = _GITHUB.fullmatch(origin.strip())
    if given and not found:
        # What was given may hold a token, so it is not repeated.
        raise ValueError("--repository must be like https://github.com/OWNER/NAME")
    return f"https://github.com/{found[1]}" if found else None


def commit() -> str | None:
    """The commit, if it is known. It ends in ``-dirty`` if the clone's files have been changed."""
    described = _git("describe", "--always", "--dirty", "--abbrev=40", "--exclude=*")
    return described or _installed().get("vcs_info", {}).get("commit_id")


def _git(*arguments: str) -> str:
    # Without this test, git would answer for any repository that holds the installation.
    if (resources.ROOT / ".git").exists():
        with suppress(OSError, subprocess.TimeoutExpired):
            command = ["git", "-C", str(resources.ROOT), *arguments]
            done = subprocess.run(command, capture_output=True, timeout=30)
            return done.stdout.decode(errors="replace").strip()
    return ""


def _installed() -> dict[str, Any]:
    """What pip recorded of the place from which it installed the package."""
    with suppress(OSError, metadata.PackageNotFoundError):
        return json.loads(metadata.distribution("asrs-repro").read_text("direct_url.json") or "{}")
    return {}
