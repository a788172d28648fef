import json
import signal
from pathlib import Path

import pytest

from asrs_repro.publish.destination import RECORD, Destination


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def written(tmp_path):
    destination = Destination(tmp_path, "build")
    destination.write({"html/a": b"1", "html/b": b"1"})
    return destination


def test_only_our_own_stale_files_go(tmp_path, written):
    (tmp_path / "html" / "notes").write_bytes(b"mine")
    Destination(tmp_path, "run").write({"c": b"other"})
    written.write({"html/a": b"2"})
    assert contents(tmp_path) == {"html/a": b"2", "html/notes": b"mine", "c": b"other"}


@pytest.mark.parametrize(
    ("name", "message"), [("html/new", "did not write"), ("html/b", "changed")]
)
def test_a_file_of_the_users_stops_the_whole_write(tmp_path, written, name, message):
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=message):
        written.write({"html/a": b"2", name: b"2"})
    assert contents(tmp_path) == before


def test_an_edited_file_that_we_no_longer_write_stays(tmp_path, written):
    (tmp_path / "html" / "b").write_bytes(b"edited")
    written.write({"html/a": b"2"})
    assert contents(tmp_path)["html/b"] == b"edited"


def test_a_link_is_not_written_through(tmp_path, written):
    (tmp_path / "link").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(ValueError, match="did not write"):
        written.write({"link": b"2"})


def test_a_record_cannot_reach_outside_its_folder(tmp_path, written):
    record = json.loads((tmp_path / RECORD).read_text())
    record["files"]["build"] = {"../html/a": record["files"]["build"]["html/a"]}
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / RECORD).write_text(json.dumps(record))
    Destination(tmp_path / "inner", "build").write({"x": b"2"})
    assert contents(tmp_path)["html/a"] == b"1"


def on_moving(monkeypatch, name, act):
    """Call ``act`` once, just before a file is moved to ``name``."""
    replace, pending = Path.replace, [act]

    def moving(source, target):
        if target.name == name and pending:
            pending.pop()()
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", moving)


def test_a_failure_halfway_restores_the_earlier_files(tmp_path, written, monkeypatch):
    def fail():
        raise OSError("disk full")

    on_moving(monkeypatch, "b", fail)
    with pytest.raises(OSError, match="disk full"):
        written.write({"html/a": b"2", "html/b": b"2"})
    assert contents(tmp_path) == {"html/a": b"1", "html/b": b"1"}
    written.write({"html/a": b"3"})
    assert contents(tmp_path) == {"html/a": b"3"}


def test_an_interrupt_halfway_waits_until_all_files_are_in_place(tmp_path, written, monkeypatch):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    on_moving(monkeypatch, "b", lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        written.write({"html/a": b"2", "html/b": b"2"})
    signal.signal(signal.SIGINT, previous)
    assert contents(tmp_path) == {"html/a": b"2", "html/b": b"2"}
