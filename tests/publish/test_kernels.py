import asyncio
import sys

import pytest

from asrs_repro.publish import kernel_server, outputs
from asrs_repro.publish.execute import run_notebooks
from asrs_repro.publish.kernels import Kernel

WAY = "import sys; print('copy' if 'asrs_repro.publish.kernel_server' in sys.orig_argv else 'new')"


@pytest.fixture
def printed(write_notebook):
    def run(code):
        write_notebook("probe", code)
        return run_notebooks(["probe"])["probe"].notebook.cells[0].outputs[0].text

    return run


def test_a_kernel_gets_todays_environment_and_nothing_of_an_earlier_kernel(printed, monkeypatch):
    code = "import os\nprint(os.getenv('PROBE'), hasattr(os, 'mark'), end='')\nos.mark = 1"
    assert printed(code) == "None False"
    monkeypatch.setenv("PROBE", "set")
    assert printed(code) == "set False"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the server")
def test_jupyter_finds_our_provisioner(printed):
    assert printed(WAY) == "copy\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the server")
def test_a_copy_can_be_killed_the_moment_it_starts(tmp_path):
    kernel = Kernel(tmp_path, is_copy=True)
    kernel.start()
    kernel.kill()
    assert asyncio.run(kernel.provisioner.wait()) == -9
    kernel.close()


@pytest.mark.parametrize("system", ["darwin", "win32"])
def test_no_server_starts_where_a_fork_is_unsafe(monkeypatch, system):
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(kernel_server, "ask", lambda *_: pytest.fail("the server was asked"))
    kernel_server.warm_up(["primer"])
    assert not kernel_server.is_usable()


@pytest.mark.faults
@pytest.mark.parametrize("name", ["lerher", "your_warehouse"])
def test_a_chapter_comes_out_the_same_in_a_copy_and_in_an_ordinary_kernel(monkeypatch, name):
    copy = run_notebooks([name])[name].notebook
    assert kernel_server.is_usable() == (sys.platform == "linux")
    monkeypatch.setenv("ASRS_REPRO_ORDINARY_KERNELS", "1")
    monkeypatch.setattr(kernel_server, "ask", lambda *_: pytest.fail("the server was asked"))
    assert run_notebooks([name])[name].notebook == copy
    assert any("image/png" in output.data for output in outputs.displayed(copy))


def test_an_output_that_a_later_cell_updates_is_stored_as_updated(write_notebook):
    first = "verdict = display({'text/html': 'wait'}, raw=True, display_id='verdict')"
    later = "verdict.update({'text/html': 'holds'}, raw=True, metadata={'asrs_answer': ['yes']})"
    write_notebook("probe", first, later)
    (output,) = outputs.displayed(run_notebooks(["probe"])["probe"].notebook)
    assert (output.data, output.metadata) == ({"text/html": "holds"}, {"asrs_answer": ["yes"]})
