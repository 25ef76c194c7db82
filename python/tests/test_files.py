import pickle
import shutil

import h5py
import numpy as np
import pytest
import xarray as xr

import striations


@pytest.fixture
def output(root, tmp_path):
    return shutil.copy(root / "test/fixtures/release-1.0.0/parallel.h5", tmp_path / "old.h5")


@pytest.mark.filterwarnings("ignore::striations.StriationsWarning")
def test_files_of_every_release_open_whole(root):
    paths = sorted(root.glob("test/fixtures/**/*.h5"))
    assert len(paths) >= 6
    for path in paths:
        with h5py.File(path) as file:
            products = striations.open(path)
            assert set(products) == set(file) - {"structure"}
            for name, dataset in products.items():
                assert "type" not in dataset
                for key in dataset.data_vars:
                    np.testing.assert_array_equal(dataset[key], file[name][key])


def test_large_variables_are_read_on_demand(run, small, monkeypatch):
    path = run(small)
    whole = striations.open(path, "l1")
    monkeypatch.setattr(striations._files, "EAGER_BYTES", 0)
    lazy = pickle.loads(pickle.dumps(striations.open(path, "l1")))
    for pick in [{"y": slice(3, 20, 4), "frequency": 1}, {"z": slice(None, None, -3), "y": -1}, {"y": [5, 2, 9]},
                 {"y": slice(0, 0)}, {"y": slice(2, 5, -1)}, {"frequency": 0, "layer": 0, "y": 2, "z": 3},
                 {"y": xr.DataArray([7, 1, 4], dims="point"), "z": xr.DataArray([0, 16, 5], dims="point")}]:
        xr.testing.assert_identical(lazy.phase.isel(pick).load(), whole.phase.isel(pick))

    with h5py.File(path, "r+") as file:
        file["l1/tec"][0, 2, 3] = 0
    with pytest.raises(ValueError, match="changed or removed since it was opened"):
        lazy.tec.load()
    with pytest.raises(ValueError, match="checksum.*verify=False"):
        striations.open(path, "l1").tec.load()
    assert striations.open(path, "l1", verify=False).tec[0, 2, 3] == 0
    monkeypatch.undo()
    with pytest.raises(ValueError, match="checksum"):
        striations.open(path)


def test_unfinished_and_truncated_files_are_refused(output):
    with h5py.File(output, "r+") as file:
        file.attrs["format"] = "striations-unfinished"
    with pytest.raises(ValueError, match="finish"):
        striations.open(output)
    output.write_bytes(output.read_bytes()[:3000])
    with pytest.raises(ValueError, match="truncated"):
        striations.open(output)


@pytest.mark.filterwarnings("ignore::striations.StriationsWarning")
def test_an_output_serves_as_a_config(output):
    name, stored = next(iter(striations.open(output).items()))
    signal = stored[stored.signal].values
    np.testing.assert_allclose(striations.compute(output, name)[stored.signal], signal, atol=2e-5 * abs(signal).max())
