"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from threadgen.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
# These run until they are stopped, change the user's profile or need a cluster. They have tests of their own.
NOT_RUN = re.compile(r"serve|freecad|--scheduler|--series")


@each_page
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "samples", "samples")
    names = {"__name__": "example"}
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "toml" and (name := re.match(r"# (\S+\.toml)", code)):
            Path(name[1]).write_text(code)
        elif language == "sh":
            for line in code.replace("\\\n", "").splitlines():
                if line.startswith("threadgen ") and not NOT_RUN.search(line):
                    assert main(shlex.split(line, comments=True)[1:]) == 0, line


@each_page
def test_links_exist(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [each for each in targets if "://" not in each and not (page.parent / each).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in PAGES[0].read_text("utf-8")] == []
