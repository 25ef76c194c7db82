"""Builds the engine into the package. A source distribution already holds it, and so needs no Node to install."""

import json
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ENGINE = HERE / "src" / "striations" / "engine"
IS_IN_CLONE = (HERE.parent / "scripts" / "build-python.mjs").exists()


def read_manifest() -> dict[str, str]:
    path = (HERE.parent if IS_IN_CLONE else ENGINE) / "package.json"
    if not path.exists():
        raise SystemExit("This folder cannot be built alone. Install it from a clone of the whole repository.")
    manifest: dict[str, str] = json.loads(path.read_text(encoding="utf-8"))
    return manifest


def build_engine() -> None:
    if not IS_IN_CLONE:
        return
    node = shutil.which("node")
    if node is None:
        raise SystemExit("Building from a clone needs Node and npm on the path. Install them, or install a wheel.")
    for script in ("install.mjs", "build-python.mjs"):
        subprocess.run([node, f"scripts/{script}"], cwd=HERE.parent, check=True)


class BuildWithEngine(build_py):
    def run(self) -> None:
        build_engine()
        # Files of an earlier build would otherwise go into the wheel too.
        shutil.rmtree(Path(self.build_lib, "striations"), ignore_errors=True)
        super().run()


class SourceWithEngine(sdist):
    def run(self) -> None:
        build_engine()
        super().run()


manifest = read_manifest()
ENGINE.mkdir(exist_ok=True)
setup(
    version=manifest["version"],
    license=manifest["license"],
    cmdclass={"build_py": BuildWithEngine, "sdist": SourceWithEngine},
)
