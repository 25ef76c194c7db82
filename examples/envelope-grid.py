"""Writes a coarse equatorial plane of electron density, as a table or as HDF5, for envelope-grid.yaml.

    python envelope-grid.py envelope-grid.csv
    python envelope-grid.py plane.h5

The plane stands in for the output of a physics model. It is a made-up formula: a layer with two depleted plumes.
To use your own model, put its plane in `density`, and its axes in `east` and `apex_height`.
"""

import sys

import numpy as np

east = np.arange(-360.0, 360.0, 12.0)  # km
apex_height = np.arange(200.0, 1001.0, 20.0)  # km
x, y = np.meshgrid(east, apex_height)


def plume(middle: float, width: float, top: float) -> np.ndarray:
    """1 inside a plume that leans west and swells towards its top, and 0 outside."""
    rise = (y - 200) / (top - 200)
    across = (x - middle + 90 * rise**2) / (width / 2 * (0.6 + 0.7 * rise))
    return np.exp(-(across**4) - rise**16)


z = (y - 400) / 80
density = 2e12 * np.exp((1 - z - np.exp(-z)) / 2) * (1 - 0.75 * plume(-130, 90, 880)) * (1 - 0.6 * plume(190, 70, 680))

path = sys.argv[1]
if path.endswith(".csv"):
    nodes = np.column_stack([x.ravel(), y.ravel(), density.ravel()])
    np.savetxt(path, nodes, "%g,%g,%.3e", header="east (km),apex height (km),density (m-3)", comments="")
else:
    import h5py

    with h5py.File(path, "w") as file:
        file["density"] = density
        for name, values in {"east": east, "apex_height": apex_height}.items():
            file[name] = values
            file[name].attrs["units"] = "km"
