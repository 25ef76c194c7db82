"""Products, and densities at points, made in memory."""

import os
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from ._datasets import make_dataset, make_dataset_in_loop
from ._engine import ask
from ._errors import InputError
from ._wire import has_units, path_text, plain

Config = str | os.PathLike[str] | Mapping[str, Any]

# The name and the units of each of a point's three numbers.
FRAMES = {
    "topocentric": (("x", "m"), ("y", "m"), ("z", "m")),
    "geodetic": (("latitude", "degrees_north"), ("longitude", "degrees_east"), ("height", "m")),
    "ecef": (("ecef_x", "m"), ("ecef_y", "m"), ("ecef_z", "m")),
}


def _model_request(config: Config, seed: int | None, overrides: Mapping[str, Any] | None) -> dict[str, Any]:
    if not isinstance(config, (str, os.PathLike, Mapping)):
        raise InputError(f"config: expected a path or a dict, but found a {type(config).__name__}.")
    if not isinstance(overrides, Mapping | None):
        raise InputError(f"overrides: expected a dict, but found a {type(overrides).__name__}.")
    return {
        "config": plain(config, "config") if isinstance(config, Mapping) else path_text(config, "config"),
        "seed": plain(seed, "seed"),
        "overrides": plain(overrides or {}, "overrides"),
    }


def compute(
    config: Config,
    product: str | Mapping[str, Any] | None = None,
    *,
    seed: int | None = None,
    overrides: Mapping[str, Any] | None = None,
    threads: int | None = None,
) -> xr.Dataset:
    """Makes one product in memory, with the values that the command would write.

    Lengths are in m, density in m-3, TEC in m-2 and phase in rad. Each variable names its units in `attrs`.

    Args:
        config: The path of a YAML or JSON config or of an output, or a config as a dict.
        product: The name of one of the config's products, or a product as a dict. Default: the config's only one.
        seed: In place of the config's seed.
        overrides: Changes to the config, such as `{"structure.spectrum.S4": 0.7}`. None removes a key.
        threads: Default: every core. The result does not depend on it.

    Raises:
        InputError: A ValueError, for bad input.

    Example:
        >>> screen = striations.compute("gps-l1.yaml", "l1", seed=7)
        >>> screen.phase.isel(frequency=0, layer=0).plot()
    """
    request = _model_request(config, seed, overrides)
    request.update(product=plain(product, "product"), threads=plain(threads, "threads"))
    return make_dataset_in_loop(ask("compute", request))


def _bare_numbers(value: ArrayLike, place: str, hint: str) -> NDArray[np.float64]:
    try:
        array = None if has_units(value) else np.asarray(value)
    except (TypeError, ValueError):
        array = None
    if array is None or array.dtype.kind not in "iuf":
        raise InputError(f"{place}: expected bare numbers. {hint}")
    if not np.isfinite(array).all() or np.ma.is_masked(value):
        raise InputError(f"{place}: some values are NaN, infinite or masked. Leave those points out.")
    return array.astype(np.float64)


def density_at(
    config: Config,
    points: ArrayLike,
    *,
    frame: Literal["topocentric", "geodetic", "ecef"] = "topocentric",
    time: ArrayLike = 0,
    seed: int | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> xr.Dataset:
    """The electron density at any list of points, such as a rocket's path. For a grid, `compute` is far faster.

    The result has the dimension `point`. It holds `density`, and with a background `total_density`, in m-3.

    Args:
        config: As for `compute`, and so are `seed` and `overrides`.
        points: An array of shape (N, 3).
        frame: `topocentric` points are x down, y east and z south, in m. With a site in the config they may be
            `geodetic` (latitude and longitude in degrees, and height in m) or `ecef` (m).
        time: In seconds: one time for all the points, or one for each.

    Example:
        >>> striations.density_at("gps-l1.yaml", [[0, 0, 0], [-20e3, 5e3, 0]], time=[0, 10]).density
    """
    positions = _bare_numbers(points, "points", "Give an array of shape (N, 3), in metres and degrees.")
    if positions.ndim != 2 or positions.shape[1] != 3:
        raise InputError(f"points: expected an array of shape (N, 3), but found one of shape {positions.shape}.")
    times = _bare_numbers(time, "time", "Give seconds.")
    request = _model_request(config, seed, overrides)
    request.update(points=positions.tolist(), time=times.tolist(), frame=str(frame))
    dataset = make_dataset(ask("densityAt", request))
    columns = [*zip(FRAMES[frame], positions.T), (("time", "s"), np.full(len(positions), times))]
    return dataset.assign_coords({name: ("point", values, {"units": units}) for (name, units), values in columns})
