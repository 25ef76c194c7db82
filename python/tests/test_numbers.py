"""The package gives the command's numbers, under the same names."""

import datetime
from pathlib import Path

import astropy.units as u
import h5py
import numpy as np
import pytest
import xarray as xr

import striations

pytestmark = pytest.mark.filterwarnings("ignore::striations.StriationsWarning")

EVERY_KIND = Path(__file__).with_name("every-kind.yaml")


@pytest.fixture(scope="module")
def output(run):
    return run(EVERY_KIND, "--seed", "11")


def test_the_package_is_installed_outside_the_checkout(root):
    assert root not in Path(striations.__file__).parents


@pytest.mark.parametrize("name", ["scan", "slice", "volume", "screen", "catalog", "map", "ground", "sky"])
def test_compute_and_open_agree_with_xarray_on_the_commands_file(output, name):
    made = striations.compute(EVERY_KIND, name, seed=11)
    with xr.open_dataset(output, group=name, engine="h5netcdf", decode_timedelta=False) as stored:
        xr.testing.assert_equal(made, stored.drop_vars("type", errors="ignore"))
        for key, variable in made.data_vars.items():
            assert (variable.units, variable.dtype) == (stored[key].units, stored[key].dtype)
    opened = striations.open(output, name)
    del opened.attrs["config"]
    xr.testing.assert_identical(made, opened)


def test_an_observation_has_names_and_dates_that_survive_netcdf(output, tmp_path):
    sky = striations.open(output)["sky"]
    assert sky.phase.sel(receiver="São José", source="low").dims == ("frequency", "time")
    assert sky.time.values[3] == np.datetime64("2025-03-21T02:00:01.750")
    assert np.isfinite(sky.phase).all()
    sky.to_netcdf(tmp_path / "sky.nc")
    with xr.open_dataset(tmp_path / "sky.nc", decode_timedelta=False) as saved:
        xr.testing.assert_equal(saved, sky)


def test_an_ensemble_has_a_seed_axis(run, small):
    small.update(seed=5, ensemble=3)
    small["products"]["all"] = {"kind": "catalog", "u": [-3e3, 3e3], "v": [0, 2e3]}
    stored = striations.open(run(small))
    for name in stored:
        xr.testing.assert_equal(striations.compute(small, name), stored[name])
    alone = striations.compute(small, "l1", seed=6, overrides={"ensemble": None})
    np.testing.assert_array_equal(alone.phase, stored["l1"].phase.sel(seed=6))


def test_results_of_a_loop_are_independent(small):
    first = striations.compute(small, seed=1)
    kept = first.copy(deep=True)
    second = striations.compute({**small, "seed": 2})
    assert not np.array_equal(second.phase, kept.phase)
    second.phase.values[:] = 0
    second.phase.attrs["units"] = second.y.attrs["units"] = "other"
    second.attrs["spacing"][:] = 0
    second["y"] = second.y / 1000
    xr.testing.assert_identical(first, kept)
    xr.testing.assert_identical(striations.compute(small), kept)
    moved = striations.compute(small, {**small["products"]["l1"], "center": [0, 500, 0]})
    np.testing.assert_array_equal(moved.y, kept.y + 500)


def test_values_of_numpy_astropy_and_datetime_are_understood(small):
    site = {"latitude": -23, "longitude": -45, "height": 350e3, "date": "2025-03-21T02:00:00Z"}
    small.update(site=site, field={"kind": "geomagnetic"})
    product = {**small["products"]["l1"], "shape": np.array([24, 17]), "length": 50 * u.km, "direction": (1, 0.3, -0.2)}
    local = datetime.datetime(2025, 3, 20, 23, tzinfo=datetime.timezone(datetime.timedelta(hours=-3)))
    for date in (local, np.datetime64("2025-03-21T02:00")):
        made = striations.compute({**small, "site": {**site, "date": date}}, product, seed=np.int64(4))
        xr.testing.assert_identical(made, striations.compute(small, seed=4))


def test_density_at_points_agrees_with_a_grid(output):
    grid = striations.open(output, "map").stack(point=("height", "latitude", "longitude"))
    points = np.column_stack([grid.latitude, grid.longitude, grid.height])
    found = striations.density_at(EVERY_KIND, points, frame="geodetic", seed=11)
    np.testing.assert_allclose(found.density, grid.density, atol=1e-3 * float(abs(grid.density).max()))
    np.testing.assert_allclose(found.total_density, grid.total_density, rtol=1e-3)
    np.testing.assert_array_equal(found.longitude, grid.longitude)


def test_density_at_points_follows_the_drift(small):
    small["drift"] = [0, 100, 0]
    density = striations.density_at(small, [[0, 0, 0], [0, 700, 0], [0, 700, 0]], time=[0, 7, 0]).density.values
    assert density[1] == pytest.approx(density[0], rel=1e-9) and density[2] != pytest.approx(density[0], rel=1e-2)


def test_a_changed_file_is_read_again(small, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small["site"] = {"latitude": -12, "longitude": -77, "height": 400e3, "date": "2025-01-01"}
    small["field"] = {"kind": "geomagnetic", "referencePlane": "equator"}
    small["background"] = {"kind": "chapman", "peakDensity": 1e12, "peakHeight": 400e3, "scaleHeight": 80e3}
    small["envelope"] = {"kind": "grid", "file": Path("plane.h5"), "lengthUnit": "km"}
    for change in (-0.25, -0.5):
        with h5py.File("plane.h5", "w") as file:
            file.update(east=[-50.0, 0, 50], apex_height=[300.0, 400, 500, 600])
            file.update(change=np.full((4, 3), change), weight=np.zeros((4, 3)))
        assert striations.density_at(small, [[0, 0, 0]]).density.item() == pytest.approx(change * 1e12, rel=1e-4)
