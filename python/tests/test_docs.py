"""Runs the Python blocks of each page that uses this package, in order, with the page's commands."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "python/README.md", *sorted(ROOT.glob("docs/**/*.md"))]


@pytest.mark.filterwarnings("ignore::striations.StriationsWarning")
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if re.search(r"^import .*\bstriations$", page.read_text(), re.M)],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_the_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    for language, code in re.findall(r"^```(python|sh)\n(.*?)^```", page.read_text(), re.M | re.S):
        if language == "python":
            exec(code, names)
            continue
        for line in re.findall(r"^(?:npx )?striations ((?:init|run|export) .*)", code.replace("\\\n", ""), re.M):
            subprocess.run(["node", ROOT / "dist/cli.js", *shlex.split(line, comments=True)], check=True)
    assert "striations" in names
