import itertools
import json
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import filelock
import pytest

from asrs_repro.publish.destination import LOCK, RECORD, Destination
from asrs_repro.publish.errors import PublishError


def contents(folder):
    files = (
        path for path in folder.rglob("*") if path.is_file() and path.name not in (RECORD, LOCK)
    )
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
        if target.name == name and ".asrs-repro-swap" not in target.parts and pending:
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


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGHUP])
def test_an_interrupt_halfway_waits_for_all_files(tmp_path, written, monkeypatch, number):
    previous = signal.signal(number, signal.default_int_handler)
    on_moving(monkeypatch, "b", lambda: signal.raise_signal(number))
    with pytest.raises(KeyboardInterrupt):
        written.write({"html/a": b"2", "html/b": b"2"})
    signal.signal(number, previous)
    assert contents(tmp_path) == {"html/a": b"2", "html/b": b"2"}


OLD = {"html/a": b"1", "html/b": b"1", "same": b"1"}
NEW = {"html/a": b"2", "html/c": b"2", "same": b"1"}


def is_killed(work, step):
    """Do ``work`` in a process that is killed at its ``step``-th change of a file, if any."""
    if (pid := os.fork()) == 0:
        steps = itertools.count()

        def deadly(change):
            def changing(*arguments, **options):
                if next(steps) == step:
                    os.kill(os.getpid(), signal.SIGKILL)
                return change(*arguments, **options)

            return changing

        try:
            os.replace, os.unlink = deadly(os.replace), deadly(os.unlink)
            Path.write_bytes = deadly(Path.write_bytes)
            work()
            os._exit(0)
        finally:
            os._exit(1)
    code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    assert code in (0, -signal.SIGKILL)
    return code != 0


@pytest.mark.parametrize("earlier", [OLD, {}])
@pytest.mark.faults
def test_after_a_kill_at_any_step_the_next_command_finds_one_whole_result(tmp_path, earlier):
    found = []
    for step in itertools.count():
        destination = Destination(tmp_path / str(step), "build")
        if earlier:
            destination.write(earlier)
        killed = is_killed(lambda d=destination: d.write(NEW), step)
        # The command that mends the folder is killed too.
        is_killed(lambda d=destination: d.check([]), step % 5)
        destination.check(NEW)
        found.append(contents(destination.folder))
        if not killed:
            break
    assert {str(sorted(each.items())) for each in found} == {
        str(sorted(each.items())) for each in (earlier, NEW)
    }


def test_a_file_that_was_edited_after_a_kill_is_kept(tmp_path):
    (destination := Destination(tmp_path, "build")).write(OLD)
    for step in itertools.count():
        assert is_killed(lambda: destination.write(NEW), step)
        if (tmp_path / "html/c").exists():
            break
        destination.check([])
    (tmp_path / "html/c").write_bytes(b"edited")
    destination.check([])
    assert contents(tmp_path) == OLD | {"html/c": b"edited"}


def test_two_writers_take_turns(tmp_path, written, monkeypatch):
    second, reached = ThreadPoolExecutor(1), threading.Event()
    futures = []

    def write_as_well():
        futures.append(second.submit(Destination(tmp_path, "build").write, {"html/b": b"3"}))
        futures[0].add_done_callback(lambda _: reached.set())
        reached.wait(0.2)

    on_moving(monkeypatch, "b", write_as_well)
    written.write({"html/a": b"2", "html/b": b"2"})
    futures[0].result()
    assert contents(tmp_path) == {"html/b": b"3"}
    written.check(["html/a", "html/b"])


def test_nobody_waits_for_ever_for_the_other_writer(tmp_path, written, monkeypatch):
    monkeypatch.setattr("asrs_repro.publish.destination.SECONDS_TO_WAIT", 0.01)
    with filelock.FileLock(tmp_path / LOCK), ThreadPoolExecutor(1) as other:
        error = other.submit(written.write, {"html/a": b"2"}).exception()
    assert isinstance(error, PublishError)
    assert "still writing" in str(error)


def test_a_check_leaves_nothing_in_a_users_folder(tmp_path):
    Destination(tmp_path, "build").check(["a"])
    assert list(tmp_path.iterdir()) == []
