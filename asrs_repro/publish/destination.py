"""Write results into a user's folder without harming what is there.

A record in the folder lists each file that we wrote, with its hash. Only a file that still
matches the record is ever replaced or removed.
"""

import hashlib
import json
import os
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

RECORD = ".asrs-repro.json"
_FORMAT = 1

# For each command that wrote here: relative path -> the hashes that it may have.
Record = dict[str, dict[str, list[str]]]


class Destination:
    """The files that one command, the ``owner``, keeps in ``folder``."""

    def __init__(self, folder: Path, owner: str) -> None:
        self.folder = folder
        self.owner = owner

    def check(self, names: Iterable[str]) -> None:
        """Raise ``ValueError`` if writing one of ``names`` would harm a file that is not ours."""
        written = self._read_record().get(self.owner, {})
        for name in names:
            path = self.folder / name
            nearest = next(parent for parent in path.parents if os.path.lexists(parent))
            if not nearest.is_dir():
                raise ValueError(f"{nearest} is a file, but a folder is needed there")
            if not os.access(nearest, os.W_OK):
                raise ValueError(f"{nearest} is not writable")
            if os.path.lexists(path) and not self._is_ours(name, written):
                reason = "it has been changed" if name in written else "asrs-repro did not write it"
                raise ValueError(f"will not overwrite {path}: {reason}; move it or change --out")

    def readers_own(self, names: Iterable[str]) -> list[str]:
        """Those of ``names`` that exist, and that we did not write as they are now."""
        written = self._read_record().get(self.owner, {})
        present = (name for name in names if os.path.lexists(self.folder / name))
        return [name for name in present if not self._is_ours(name, written)]

    def write(self, files: Mapping[str, bytes]) -> None:
        """Replace the owner's earlier files with ``files``: all of them, or none."""
        self.check(files)
        self.folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".asrs-repro-", dir=self.folder) as scratch:
            staged = {name: Path(scratch, str(number)) for number, name in enumerate(files)}
            for name, path in staged.items():
                path.write_bytes(files[name])
            old = self._read_record().get(self.owner, {})
            new = {name: [_hash(content)] for name, content in files.items()}
            with _uninterrupted():
                # Both versions count as ours while they change places, in case the power fails.
                both = {name: old.get(name, []) + new.get(name, []) for name in old | new}
                self._write_record(both, Path(scratch))
                outgoing = [name for name in old if self._is_ours(name, old)]
                self._swap(outgoing, staged, Path(scratch))
                self._write_record(new, Path(scratch))

    def _swap(self, outgoing: list[str], staged: Mapping[str, Path], scratch: Path) -> None:
        moves = [(self.folder / name, scratch / f"old-{n}") for n, name in enumerate(outgoing)]
        moves += [(path, self.folder / name) for name, path in staged.items()]
        done = []
        try:
            for source, target in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                source.replace(target)
                done.append((source, target))
        except OSError:
            for source, target in reversed(done):
                target.replace(source)
            raise

    def _is_ours(self, name: str, written: Mapping[str, list[str]]) -> bool:
        path = self.folder / name
        inside = not Path(name).is_absolute() and ".." not in Path(name).parts
        is_plain = inside and path.is_file() and not path.is_symlink()
        return is_plain and name in written and _hash(path.read_bytes()) in written[name]

    def _read_record(self) -> Record:
        path = self.folder / RECORD
        if not os.path.lexists(path):
            return {}
        with suppress(ValueError, KeyError, TypeError, OSError):
            content = json.loads(path.read_bytes())
            if content["format"] == _FORMAT:
                return {owner: dict(files) for owner, files in dict(content["files"]).items()}
        raise ValueError(f"{path} is not a record that this version can read; choose another --out")

    def _write_record(self, written: dict[str, list[str]], scratch: Path) -> None:
        content = {"format": _FORMAT, "files": self._read_record() | {self.owner: written}}
        (scratch / RECORD).write_text(json.dumps(content, indent=1), encoding="utf-8")
        (scratch / RECORD).replace(self.folder / RECORD)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and termination until the block is over."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda held, _: received.append(held))
        for number in (signal.SIGINT, signal.SIGTERM)
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
