"""The project's address on GitHub, if it has one."""

import json
import re
import subprocess
from importlib import metadata

from asrs_repro import resources

# Only the owner and the name are kept, so a user name or token cannot reach a page.
_GITHUB = re.compile(
    r"(?:(?:https?|ssh|git|git\+ssh)://)?(?:[^/]*@)?(?:www\.|ssh\.)?github\.com(?::\d+(?=/.+/))?"
    r"[:/]/?([\w-]+/[\w.-]+?)(?:\.git)?/?",
    re.IGNORECASE | re.ASCII,
)


def address(given: str | None = None) -> str | None:
    """``https://github.com/OWNER/NAME``, from ``given`` or else from where this copy came."""
    found = _GITHUB.fullmatch((given or _origin()).strip())
    if given and not found:
        # What was given may hold a token, so it is not repeated.
        raise ValueError("--repository must be like https://github.com/OWNER/NAME")
    return f"https://github.com/{found[1]}" if found else None


def _origin() -> str:
    """The clone's ``origin``, or the git address from which pip installed the package."""
    try:
        # Without this test, git would answer for any repository that holds the installation.
        if (resources.ROOT / ".git").exists():
            command = ["git", "-C", str(resources.ROOT), "config", "--get", "remote.origin.url"]
            return subprocess.run(command, capture_output=True).stdout.decode(errors="replace")
        record = metadata.distribution("asrs-repro").read_text("direct_url.json")
    except (OSError, metadata.PackageNotFoundError):
        return ""
    return json.loads(record or "{}").get("url", "")
