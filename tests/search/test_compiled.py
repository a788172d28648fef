import importlib.util
import sys

import pytest

SOURCE = """
from asrs_repro.search.compiled import compiled

@compiled
def double(x):
    return 2 * x
"""


@pytest.mark.parametrize(
    ("files", "damage"),
    [
        ("*.nbi", lambda content: content[:40]),
        ("*.nbc", lambda content: content[:100]),
        # This one still unpickles, and Numba would run it.
        ("*.nbc", lambda content: content[:300] + bytes(64) + content[364:]),
        ("*.sha256", lambda _: b""),
    ],
)
def test_a_damaged_cache_is_rebuilt(tmp_path, monkeypatch, files, damage):
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    (tmp_path / "loop.py").write_text(SOURCE)

    def came_from_the_cache():
        spec = importlib.util.spec_from_file_location("loop", tmp_path / "loop.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "loop", module)
        spec.loader.exec_module(module)
        assert module.double(21) == 42
        return bool(module.double.stats.cache_hits)

    assert not came_from_the_cache()
    (path,) = tmp_path.rglob(files)
    path.write_bytes(damage(path.read_bytes()))
    assert [came_from_the_cache(), came_from_the_cache()] == [False, True]
