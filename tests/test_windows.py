"""Nothing that is imported or collected needs POSIX, so that pytest starts on Windows."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

pytestmark = [pytest.mark.slow, pytest.mark.skipif(os.name == "nt", reason="this run is the proof")]


def collect(folder):
    """Collects every test there, and with the doctests every source file, as Windows would.

    Windows reads text in its own code page, so a file that is opened without an encoding is an error too.
    """
    python = [sys.executable, "-P", "-X", "warn_default_encoding"]
    options = ["--collect-only", "-q", "-m", "", "-p", "no:cacheprovider"]
    options += [
        "-o",
        r"filterwarnings=error::EncodingWarning:(calc|catalog|exporters|tests|threadgen)\b|test_",
    ]
    command = [*python, ROOT / "tests" / "as_on_windows.py", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_the_suite_is_collected_without_posix():
    done = collect(ROOT)
    assert done.returncode == 0, done.stdout[-5000:] + done.stderr


def test_the_imitation_of_windows_denies_what_it_should(tmp_path):
    faults = {
        "signal": "import signal; signal.SIGKILL",
        "name": "from os import killpg",
        "module": "import fcntl",
        "encoding": "open(__file__).close()",
    }
    sound = "import os, signal; signal.SIGINT; os.name == 'nt' or os.fork"
    for name, code in (faults | {"sound": sound}).items():
        (tmp_path / f"test_{name}.py").write_text(code, encoding="utf-8")
    lines = collect(tmp_path).stdout.splitlines()
    failed = {line.split()[1] for line in lines if line.startswith("ERROR ")}
    assert failed == {f"test_{name}.py" for name in faults}
