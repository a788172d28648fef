import json
import subprocess
from types import SimpleNamespace

import pytest

from asrs_repro import repository, resources

ADDRESS = "https://github.com/an-owner/a.book"


@pytest.fixture
def clone(tmp_path, monkeypatch):
    monkeypatch.setattr(resources, "ROOT", tmp_path)
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    return lambda url: subprocess.run(["git", "-C", tmp_path, "remote", "add", "origin", url])


def installed_from(monkeypatch, url):
    record = SimpleNamespace(read_text=lambda _: url and json.dumps({"url": url}))
    monkeypatch.setattr(repository.metadata, "distribution", lambda _: record)


@pytest.mark.parametrize(
    "origin",
    [
        ADDRESS,
        f"{ADDRESS}.git/",
        "https://someone:made-up@token@github.com/an-owner/a.book.git",
        "https://made-up-token@GitHub.com:443/an-owner/a.book",
        "git@github.com:an-owner/a.book.git",
        "ssh://git@github.com/an-owner/a.book.git",
        "ssh://git@ssh.github.com:443/an-owner/a.book.git",
    ],
)
def test_only_the_owner_and_name_of_an_origin_are_kept(clone, origin):
    clone(origin)
    assert repository.address() == ADDRESS
    assert repository.address("https://github.com/other/one") == "https://github.com/other/one"


@pytest.mark.parametrize(
    "origin",
    [
        "https://example.org/an-owner/a.book",
        "https://github.com.example.org/an-owner/a.book",
        "https://example.org/x@github.com/an-owner/a.book",
        "../github.com/an-owner/a.book",
        f"{ADDRESS}?token=made-up",
    ],
)
def test_another_origin_gives_no_address(clone, origin):
    assert repository.address() is None
    clone(origin)
    assert repository.address() is None


def test_an_installation_does_not_borrow_the_origin_of_a_folder_above(clone, tmp_path, monkeypatch):
    clone(ADDRESS)
    (tmp_path / "venv").mkdir()
    monkeypatch.setattr(resources, "ROOT", tmp_path / "venv")
    installed_from(monkeypatch, None)
    assert repository.address() is None
    installed_from(monkeypatch, "ssh://git@github.com/other/one.git")
    assert repository.address() == "https://github.com/other/one"


def test_the_commit_is_the_clones_or_the_one_that_pip_installed(clone, tmp_path, monkeypatch):
    record = SimpleNamespace(read_text=lambda _: json.dumps({"vcs_info": {"commit_id": "abc"}}))
    monkeypatch.setattr(repository.metadata, "distribution", lambda _: record)
    assert repository.commit() == "abc"
    installed_from(monkeypatch, None)
    assert repository.commit() is None
    git = ["git", "-C", tmp_path, "-c", "user.name=a", "-c", "user.email=a@example.org"]
    (tmp_path / "file").touch()
    for command in ("add file", "commit -qm x", "tag -am x v1"):
        subprocess.run([*git, *command.split()], check=True)
    head = subprocess.check_output([*git, "rev-parse", "HEAD"], text=True).strip()
    assert repository.commit() == head
    (tmp_path / "file").write_text("changed")
    assert repository.commit() == f"{head}-dirty"


def test_a_refusal_does_not_repeat_a_token():
    with pytest.raises(ValueError, match="must be like") as refusal:
        repository.address("https://made-up-token@example.org/a/b")
    assert "made-up" not in str(refusal.value)
