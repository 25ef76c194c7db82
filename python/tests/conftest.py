"""These tests run on the installed package. test/python/package.slow.test.ts installs it, and then runs them."""

import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """Runs the built command on a config, and returns the path of its output."""

    def run(config, *flags):
        folder = tmp_path_factory.mktemp("run")
        if isinstance(config, dict):
            (folder / "config.json").write_text(json.dumps(config))
            config = folder / "config.json"
        command = ["node", ROOT / "dist/cli.js", "run", config, "-o", folder / "out.h5", "--quiet", *flags]
        subprocess.run(command, check=True)
        return folder / "out.h5"

    return run


@pytest.fixture
def small():
    spectrum = {"kind": "density", "Cs": 1e18, "eta1": 1.5, "eta2": 2.5, "breakScale": "1 km"}
    screen = {"kind": "screen", "shape": [24, 17], "spacing": 60, "length": "50 km", "frequencies": ["L1", "L2"]}
    return {
        "structure": {"spectrum": spectrum, "largestScale": "8 km", "levels": 6},
        "field": {"kind": "parallel", "theta": 60, "phi": 70},
        "products": {"l1": {**screen, "direction": [1, 0.3, -0.2]}},
    }
