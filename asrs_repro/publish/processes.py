"""Stop a child process with all that it started, and say how one ended.

Each child gets a session of its own, so that Ctrl-C is for us to handle. It prints into a file,
because a pipe can fill up, or be held open by a process that the child left behind.
"""

import os
import signal
import subprocess
from contextlib import suppress

_LIKELY_CAUSES = {
    9: "most likely the system ran out of memory, or someone killed it",
    **dict.fromkeys((4, 6, 11), "compiled code crashed, so a library may be damaged"),
}


def signal_group(leader: int, number: int) -> None:
    with suppress(ProcessLookupError, PermissionError):  # Both mean that none of them is left.
        os.killpg(leader, number)


def stop(process: subprocess.Popen) -> None:
    if os.name == "posix":
        signal_group(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def ending(code: int, log: str) -> str:
    """What follows the name of a process that ended with ``code``, and had printed ``log``."""
    if code < 0:
        cause = _LIKELY_CAUSES.get(-code, "another program stopped it")
        return f"died of signal {-code} ({signal.strsignal(-code)}): {cause}"
    words = log.strip().splitlines()
    return f"died (exit code {code})" + (f"; its last message: {words[-1][:300]}" if words else "")
