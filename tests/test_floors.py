"""The oldest versions that pyproject.toml allows, installed together and put to work."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

ROOT = Path(__file__).parents[1]


def floors():
    """Each requirement of the package and of its web extra, pinned to its lower bound."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = []
    for requirement in project["dependencies"] + project["optional-dependencies"]["web"]:
        found = re.fullmatch(r"([^<>=]+)>=([\d.]+)(,<[\d.]+)?", requirement)
        assert found, f"Write {requirement!r} as name>=floor, or as name>=floor,<ceiling."
        pins.append(f"{found[1]}=={found[2]}")
    return pins


def run(*command, folder):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_requirement_has_a_floor():
    assert floors()


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info >= (3, 13), reason="numpy 2.0 has no wheels for this Python")
def test_the_product_works_on_its_oldest_dependencies(tmp_path):
    with TemporaryDirectory() as home:  # over a gigabyte, and pytest would keep its own folder
        python = Path(home, "Scripts" if os.name == "nt" else "bin", "python")
        run(sys.executable, "-m", "venv", home, folder=tmp_path)
        install = ["-m", "pip", "install", "--quiet", "--no-compile", "--only-binary=:all:"]
        run(python, *install, f"{ROOT}[web]", *floors(), folder=tmp_path)
        run(python, "-I", ROOT / "tests" / "tour.py", folder=tmp_path)
