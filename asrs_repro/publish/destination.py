"""Write results into a user's folder without harming what is there.

A record in the folder lists each file that we wrote, with its hash. Only a file that still
matches the record is ever replaced or removed. Writers take turns by a lock. A result counts once
its record is in place: whoever next takes the lock undoes a swap that did not get so far.
"""

import hashlib
import json
import os
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock

from asrs_repro.publish.errors import PublishError
from asrs_repro.terminal import INTERRUPTIONS

RECORD, LOCK = ".asrs-repro.json", ".asrs-repro.lock"
SECONDS_TO_WAIT = 120
_FORMAT = 1

# For each command that wrote here: relative path -> the hashes that it may have.
Record = dict[str, dict[str, list[str]]]


class Destination:
    """The files that one command, the ``owner``, keeps in ``folder``."""

    def __init__(self, folder: Path, owner: str) -> None:
        self.folder = folder
        self.owner = owner
        self._scratch = folder / ".asrs-repro-swap"

    def check(self, names: Iterable[str]) -> None:
        """Raise ``ValueError`` if writing one of ``names`` would harm a file that is not ours."""
        with self._turn():
            self._check(names)

    def _check(self, names: Iterable[str]) -> None:
        written = _read_record(self.folder).get(self.owner, {})
        for name in names:
            _check_parent(path := self.folder / name)
            if os.path.lexists(path) and not self._is_ours(name, written):
                reason = "it has been changed" if name in written else "asrs-repro did not write it"
                raise ValueError(f"will not overwrite {path}: {reason}; move it or change --out")

    def readers_own(self, names: Iterable[str]) -> list[str]:
        """Those of ``names`` that exist, and that we did not write as they are now."""
        with self._turn():
            written = _read_record(self.folder).get(self.owner, {})
            present = (name for name in names if os.path.lexists(self.folder / name))
            return [name for name in present if not self._is_ours(name, written)]

    def write(self, files: Mapping[str, bytes]) -> None:
        """Replace the owner's earlier files with ``files``: all of them, or none."""
        with self._turn(to_write=True):
            self._check(files)
            record = _read_record(self.folder)
            old = record.get(self.owner, {})
            record[self.owner] = {name: [_hash(content)] for name, content in files.items()}
            listing = json.dumps({"format": _FORMAT, "files": record}, indent=1).encode()
            for name, content in {**files, RECORD: listing}.items():
                (self._scratch / "new" / name).parent.mkdir(parents=True, exist_ok=True)
                (self._scratch / "new" / name).write_bytes(content)
            with _uninterrupted():
                _move(self._scratch / "new", RECORD, self._scratch)
                # All go before any comes, so that the folder never holds files of two results.
                for name in [name for name in old if self._is_ours(name, old)]:
                    _move(self.folder, name, self._scratch / "old")
                for name in files:
                    _move(self._scratch / "new", name, self.folder)
                _move(self._scratch, RECORD, self.folder)

    @contextmanager
    def _turn(self, to_write: bool = False) -> Iterator[None]:
        """Hold the lock. A folder that we never wrote to gets one only ``to_write``."""
        _check_parent(self.folder / RECORD)
        if not (to_write or any(self.folder.glob(".asrs-repro[.-]*"))):
            yield
            return
        self.folder.mkdir(parents=True, exist_ok=True)
        try:
            lock = filelock.FileLock(self.folder / LOCK).acquire(SECONDS_TO_WAIT)
        except filelock.Timeout:
            raise PublishError(f"another command is still writing to {self.folder}") from None
        with lock:
            self._clear_scratch()
            try:
                yield
            finally:
                self._clear_scratch()

    def _clear_scratch(self) -> None:
        """Undo an unfinished swap. This may itself be cut short, and then begin again."""
        with _uninterrupted():
            if (self._scratch / RECORD).exists():
                before, outgoing = _read_record(self.folder), self._scratch / "old"
                for owner, new in _read_record(self._scratch).items():
                    for name in new if new != before.get(owner) else ():
                        if self._is_ours(name, new) and not (self._scratch / "new" / name).exists():
                            _move(self.folder, name, self._scratch / "new")
                for path in [p.relative_to(outgoing) for p in outgoing.rglob("*") if p.is_file()]:
                    if not os.path.lexists(self.folder / path):
                        _move(outgoing, path, self.folder)
                (self._scratch / RECORD).unlink()
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _is_ours(self, name: str, written: Mapping[str, list[str]]) -> bool:
        path = self.folder / name
        inside = not Path(name).is_absolute() and ".." not in Path(name).parts
        is_plain = inside and path.is_file() and not path.is_symlink()
        return is_plain and name in written and _hash(path.read_bytes()) in written[name]


def _check_parent(path: Path) -> None:
    nearest = next(parent for parent in path.parents if os.path.lexists(parent))
    if not nearest.is_dir():
        raise ValueError(f"{nearest} is a file, but a folder is needed there")
    if not os.access(nearest, os.W_OK):
        raise ValueError(f"{nearest} is not writable")


def _read_record(folder: Path) -> Record:
    if not os.path.lexists(path := folder / RECORD):
        return {}
    with suppress(ValueError, KeyError, TypeError, OSError):
        content = json.loads(path.read_bytes())
        if content["format"] == _FORMAT:
            return {owner: dict(files) for owner, files in dict(content["files"]).items()}
    raise ValueError(f"{path} is not a record that this version can read; choose another --out")


def _move(source: Path, name: str | Path, target: Path) -> None:
    (target / name).parent.mkdir(parents=True, exist_ok=True)
    (source / name).replace(target / name)


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and its like until the block is over."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {
        number: signal.signal(number, lambda held, _: received.append(held))
        for number in INTERRUPTIONS
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])
