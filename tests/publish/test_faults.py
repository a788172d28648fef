"""Whatever befalls a child process, the command ends, names the cause and leaves nothing."""

import os
import signal
import subprocess
import sys
import time
import uuid
from contextlib import suppress

import pandas as pd
import psutil
import pytest

from asrs_repro import resources

pytestmark = pytest.mark.faults
# The command, with a test's own notebooks and with ``{setup}`` before it.
MAIN = """
import pathlib, sys
from asrs_repro import cli, resources
resources.NOTEBOOKS = pathlib.Path({notebooks!r})
{setup}
cli.main(sys.argv[1:])
"""
STORED = """
from asrs_repro.publish import book, execute, site
book.run_notebooks = lambda names: {n: execute.Run(n, execute.read_notebook(n), 0) for n in names}
"""
IN_SERVER = "import os, sys, time\nif 'asrs_repro.publish.kernel_server' in sys.orig_argv: "
IN_SPHINX = IN_SERVER.replace("kernel_server", "sphinx_process")
WAY = "import sys; print('copy' if 'asrs_repro.publish.kernel_server' in sys.orig_argv else 'new')"
both_ways = pytest.mark.parametrize("ordinary", ["", "1"], ids=["copy", "ordinary"])


def until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


class Command:
    """All its descendants carry a mark in their environment."""

    def __init__(self, folder, arguments, site="", setup="", **settings):
        (folder / "sitecustomize.py").write_text(site)
        self.mark, self.errors = str(uuid.uuid4()), folder / "errors"
        settings |= {"MARK": self.mark, "PYTHONPATH": f"{folder}{os.pathsep}{resources.ROOT}"}
        main = MAIN.format(notebooks=str(resources.NOTEBOOKS), setup=setup)
        with self.errors.open("w") as errors:
            self.process = subprocess.Popen(
                [sys.executable, "-c", main, *arguments, "--out", folder / "out"],
                env=os.environ | settings,
                stderr=errors,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )

    def running(self, name=""):
        found = psutil.process_iter(["environ", "cmdline"])
        ours = (each for each in found if (each.info["environ"] or {}).get("MARK") == self.mark)
        return [each for each in ours if name in " ".join(each.info["cmdline"] or ())]

    def end(self, seconds=120):
        code = self.process.wait(seconds)
        until(lambda: not self.running(), 5)
        return code, self.errors.read_text().strip()


@pytest.fixture
def start(tmp_path):
    commands = []

    def begin(*arguments, **options):
        commands.append(Command(tmp_path, arguments, **options))
        return commands[-1]

    yield begin
    for process in (each for command in commands for each in command.running()):
        with suppress(psutil.NoSuchProcess):
            process.kill()


@pytest.mark.parametrize(
    ("site", "way"),
    [
        ("import sys; print('hello\\n' * 20000); print('x' * 100000, file=sys.stderr)", "copy"),
        (IN_SERVER + "os._exit(3)", "new"),
        (IN_SERVER + "time.sleep(600)", "new"),
        (IN_SERVER + "os.register_at_fork(after_in_child=lambda: os._exit(3))", "new"),
    ],
    ids=["all print", "server dies", "server hangs", "copy dies"],
)
def test_a_run_gives_its_report_whatever_the_server_does(
    start, write_notebook, tmp_path, site, way
):
    write_notebook("primer", "", WAY)
    setup = """
from asrs_repro.publish import kernel_server
"""
    setup += "kernel_server.SECONDS_TO_ANSWER = 2" if "sleep" in site else ""
    assert start("run", "primer", site=site, setup=setup).end()[0] == 0
    assert f"<pre>{way}\n" in (tmp_path / "out/primer.html").read_text()


def test_a_notebook_whose_server_is_killed_runs_again(start, write_notebook, tmp_path):
    kill = IN_SERVER + "os.kill(os.getppid(), 9); time.sleep(600)"
    write_notebook("primer", "", kill, WAY)
    assert start("run", "primer").end() == (0, "")
    assert "<pre>new\n" in (tmp_path / "out/primer.html").read_text()


def test_a_kernel_that_dies_while_starting_is_quoted(start, tmp_path):
    (tmp_path / "ipykernel.py").write_text("raise MemoryError('none left')")
    assert start("run", "primer").end() == (
        1,
        "Error: notebook primer failed to start: the kernel died (exit code 1); "
        "its last message: MemoryError: none left",
    )


def test_a_kernel_that_never_answers_is_given_up(start):
    site = "import sys, time\nif 'ipykernel_launcher' in sys.orig_argv: time.sleep(600)"
    setup = "from asrs_repro.publish import execute; execute.SECONDS_TO_START = 1"
    command = start("run", "primer", site=site, setup=setup, ASRS_REPRO_ORDINARY_KERNELS="1")
    assert command.end() == (
        1,
        "Error: notebook primer failed to start: the kernel did not answer in time",
    )


@both_ways
def test_a_crash_is_named_and_takes_the_kernels_children_along(start, write_notebook, ordinary):
    crash = "import os, subprocess; subprocess.Popen(['sleep', '600']); os.kill(os.getpid(), 11)"
    write_notebook("primer", "", crash)
    code, errors = start("run", "primer", ASRS_REPRO_ORDINARY_KERNELS=ordinary).end()
    assert (code, errors.count("\n")) == (1, 0)
    assert "died of signal 11 (Segmentation fault): compiled code crashed" in errors


@both_ways
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGHUP, signal.SIGKILL])
def test_an_interruption_ends_a_deaf_kernel(start, write_notebook, tmp_path, ordinary, number):
    deaf = "import signal, time; signal.signal(2, signal.SIG_IGN)"
    write_notebook("primer", "", deaf, f"open({str(tmp_path / 'began')!r}, 'w'); time.sleep(600)")
    command = start("run", "primer", ASRS_REPRO_ORDINARY_KERNELS=ordinary)
    until((tmp_path / "began").exists)
    command.process.send_signal(number)
    assert command.end(15) == ((-9, "") if number == 9 else (130, "Error: interrupted"))


def test_ctrl_c_does_not_wait_for_a_silent_server(start, tmp_path):
    setup = f"""
from asrs_repro.publish import kernels
begin = kernels.Kernel.start
kernels.Kernel.start = lambda self: (open({str(tmp_path / "began")!r}, "w").close(), begin(self))
"""
    command = start("run", "primer", site=IN_SERVER + "time.sleep(600)", setup=setup)
    until((tmp_path / "began").exists)
    command.process.send_signal(signal.SIGINT)
    assert command.end(15) == (130, "Error: interrupted")


@pytest.mark.parametrize(
    ("site", "setup", "message"),
    [
        (
            "os.system('sleep 600 &'); sys.stdin.read(); os.kill(os.getpid(), 9)",
            "",
            "Sphinx died of signal 9",
        ),
        ("os._exit(0)", "", "Sphinx died (exit code 0)"),
        ("time.sleep(600)", "site.SECONDS_TO_BUILD = 1", "did not build the book within 1 s"),
    ],
    ids=["killed", "gone", "silent"],
)
def test_a_build_ends_without_sphinx(start, tmp_path, site, setup, message):
    code, errors = start("build", site=IN_SPHINX + site, setup=STORED + setup).end()
    assert code == 1
    assert message in errors
    assert not (tmp_path / "out").exists()


def test_a_build_never_forks_but_for_the_kernel_server(start, tmp_path):
    site = "import os\ndef refuse(): raise OSError('forked')\nos.fork = refuse"
    assert start("build", site=site, setup=STORED, ASRS_REPRO_ORDINARY_KERNELS="1").end() == (0, "")
    page = (tmp_path / "out/html/this_build.html").read_text()
    assert "The rerun agrees with the stored" in page


def test_a_killed_sweep_goes_on(start, write_notebook, tmp_path):
    log, hold = tmp_path / "log", tmp_path / "hold"
    hold.touch()
    cell = f"""
import os, time
from asrs_repro.display import show
while levels > 4 and os.path.exists({str(hold)!r}):
    time.sleep(0.05)
print(levels, file=open({str(log)!r}, "a", buffering=1))
show.main_result({{"Twice": 2 * levels}})"""
    write_notebook("primer", "", cell)
    arguments = ("sweep", "primer", "--vary", "levels", "[3, 4, 5, 6]")
    first = start(*arguments)
    until(lambda: sum(bool(p.stat().st_size) for p in tmp_path.glob("out/*/*.json")) == 2)
    first.process.kill()
    first.end()
    hold.unlink()
    assert start(*arguments).end() == (0, "")
    assert sorted(log.read_text().split()) == ["3", "4", "5", "6"]
    assert pd.read_csv(tmp_path / "out/primer-sweep.csv")["Twice"].tolist() == [6, 8, 10, 12]


def test_the_slow_checker_is_left_out_and_stays_importable(tmp_path):
    (tmp_path / "rfc3987_syntax.py").write_text("print('loaded'); is_valid_syntax = None")
    quickly = "from asrs_repro.publish import load_nbformat_quickly as load; load()"
    printed = [
        subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
        for code in ("import nbformat", f"{quickly}; print('ready'); import rfc3987_syntax")
    ]
    assert printed == [["loaded"], ["ready", "loaded"]]


def test_importing_the_package_changes_no_other_library():
    code = """
import gc, importlib, logging, os, pkgutil, signal, sys
import jupyter_book.sphinx, matplotlib, numba, pandas, papermill, sphinx.search.en, sympy

def state():
    return (
        {name for name, module in sys.modules.items() if module is None},
        (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        dict(os.environ),
        repr(matplotlib.rcParams),
        [logging.getLogger(name).level for name in ("", "matplotlib", "papermill")],
        [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)],
        (jupyter_book.sphinx.build_sphinx, sphinx.search.en.SearchEnglish.stem),
        pandas.options.display.max_columns,
    )

before = state()
import asrs_repro
for module in pkgutil.walk_packages(asrs_repro.__path__, "asrs_repro."):
    importlib.import_module(module.name)
print([(old, new) for old, new in zip(before, state()) if old != new])
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
