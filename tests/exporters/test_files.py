import errno
import os
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.base.errors import ThreadgenError
from exporters.base.files import file_stem, timestamp, write_files
from tests.programs import require

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes()
        for path in folder.rglob("*")
    }


@pytest.fixture
def old(tmp_path):
    (tmp_path / "old").write_bytes(b"old")
    return tmp_path / "old"


def test_makes_folders_and_replaces_files(tmp_path, old):
    write_files({old: b"1", tmp_path / "a/b/new": b"2"})
    assert contents(tmp_path) == {"old": b"1", "a": False, "a/b": False, "a/b/new": b"2"}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space left"), ThreadgenError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_fault_on_the_last_file_leaves_everything_as_it_was(tmp_path, old, monkeypatch, fault, raised):
    outcomes = iter([None, fault])

    def flush(_):
        if outcome := next(outcomes):
            raise outcome

    monkeypatch.setattr(os, "fsync", flush)
    with pytest.raises(raised):
        write_files({old: b"1", tmp_path / "a/b/new": b"2"})
    assert contents(tmp_path) == {"old": b"old"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [(".", "is a folder"), ("old/new", "not a folder"), ("a/" + "x" * 300, "xxx"), ("\0", "null")],
)
def test_impossible_targets(tmp_path, old, name, cause):
    with pytest.raises(ThreadgenError, match=cause):
        write_files({old: b"1", tmp_path / name: b"2"})
    assert contents(tmp_path) == {"old": b"old"}


def test_a_read_only_folder(tmp_path, old, monkeypatch):
    def refuse(*_):  # permissions do not stop root
        raise PermissionError(errno.EACCES, "Permission denied")

    with monkeypatch.context() as patch, pytest.raises(ThreadgenError, match=r"old.*Permission denied"):
        patch.setattr(Path, "open", refuse)
        write_files({old: b"1"})
    assert contents(tmp_path) == {"old": b"old"}


@posix
def test_follows_links_and_the_umask_and_spares_pipes(tmp_path, old):
    (tmp_path / "link").symlink_to(old)
    before = os.umask(0o027)
    try:
        write_files({tmp_path / "link": b"1"})
    finally:
        os.umask(before)
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"1", 0o640)
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(ThreadgenError, match="not an ordinary file"):
        write_files({tmp_path / "pipe": b"1"})


def test_timestamp(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "946684800")
    assert timestamp() == datetime(2000, 1, 1, tzinfo=UTC)


@pytest.mark.parametrize("text", ["today", "-1", "1.5", "9" * 12, "9" * 5000])
def test_bad_timestamp(monkeypatch, text):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", text)
    with pytest.raises(ThreadgenError, match="SOURCE_DATE_EPOCH"):
        timestamp()


@pytest.mark.parametrize(
    ("name", "stem"),
    [("C:\\a\\..\\b", "c-a-b"), ("com1.x", "com1_.x"), ("丝杠 पेंच", "丝杠-पेंच"), ("Tr20×4 (LH).", "tr20x4-lh")],
)
def test_file_stem(name, stem):
    assert file_stem(name) == stem


@given(st.text(), st.integers(1, 100))
def test_any_name_gives_a_plain_stem(name, repeats):
    stem = file_stem(name * repeats)
    assert 0 < len(stem.encode()) < 128
    assert not set(stem) & set('<>:"/\\|?* \0\n')
    assert stem == stem.strip("-.")


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)])
def test_a_missing_program_fails_only_in_ci(monkeypatch, ci, outcome):
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception)) as caught:
        require("no-such-program")
    assert caught.type is outcome
