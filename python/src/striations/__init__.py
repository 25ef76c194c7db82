"""Ionospheric structure as field-aligned striations, as xarray Datasets.

The frame is x down, y east and z south. Bare numbers are SI, and angles are degrees.
All the physics is in an engine that runs on Node, in a process that starts at the first call.
"""

from importlib.metadata import version as _version

from ._compute import compute, density_at
from ._engine import stop_engine
from ._errors import EngineError, InputError, StriationsWarning
from ._files import open as open  # noqa: F401

__version__ = _version("striations")

# `open` is left out, so that `from striations import *` does not hide Python's own.
__all__ = ["EngineError", "InputError", "StriationsWarning", "compute", "density_at", "stop_engine"]
