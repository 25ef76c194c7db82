"""Reads the exports of sky.h5 in the current folder as their usual readers do, and compares them with h5py's arrays."""
import csv
import hashlib
import json
from pathlib import Path

import h5py
import jsonschema
import numpy as np
import scipy.io
import scipy.signal
import tables
from astropy import units
from astropy.coordinates import EarthLocation
from astropy.time import Time
from numpy.testing import assert_allclose as close, assert_array_equal as same

night = h5py.File("sky.h5")["night"]
receivers, sources = (list(night[name].asstr()) for name in ("receiver", "source"))
frequencies = list(night["frequency"])
intensity, phase = night["intensity"][:], night["phase"][:].astype("f8")
field = np.sqrt(intensity) * np.exp(1j * phase)
in_view = ~np.isnan(night["tec"][:])
assert in_view.any() and not in_view.all()

with tables.open_file("night.h5parm") as file:
    solutions = file.root.sol000
    assert solutions._v_attrs["h5parm_version"] == b"1.0"
    assert isinstance(solutions.antenna, tables.Table) and isinstance(solutions.source, tables.Table)
    assert [row["name"].decode() for row in solutions.antenna] == receivers
    assert [row["name"].decode() for row in solutions.source] == sources
    assert solutions.source.dtype == np.dtype([("name", "S128"), ("dir", "f4", 2)])
    place = EarthLocation.from_geodetic(-45.86, -23.21, 600)
    close(solutions.antenna[0]["position"], [part.value for part in place.geocentric], atol=0.3)
    close(np.degrees(solutions.source[2]["dir"]), [101.3, -16.7], atol=1e-5)

    # A satellite's direction is checked by its angle from the star, which the look angles also give.
    def unit(around: float, up: float) -> np.ndarray:
        return np.array([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)])

    listed = [unit(*row["dir"].astype("f8")) for row in solutions.source]
    seen = [unit(*np.radians([-night["azimuth"][0, k, 0], night["elevation"][0, k, 0]])) for k in range(3)]
    close(np.inner(listed, listed), np.inner(seen, seen), atol=5e-4)
    close(np.linalg.det(listed), np.linalg.det(seen), atol=5e-4)

    start = Time("2025-03-20T23:33:20").mjd * units.day.to("s")
    values = {}
    for kind in "tec", "amplitude", "phase":
        table = solutions[kind + "000"]
        assert table._v_title == kind
        axes = table.val.attrs["AXES"].decode().split(",")
        assert axes == [name for name in ("time", "freq", "ant", "dir") if name != "freq" or kind != "tec"]
        assert table.weight.attrs["AXES"] == table.val.attrs["AXES"]
        assert table.val.shape == tuple(len(table[name]) for name in axes)
        assert [name.decode() for name in [*table.ant, *table.dir]] == receivers + sources
        close(table.time[:] - start, night["time"], atol=1e-5)
        same(table.weight[:], ~np.isnan(table.val[:]))
        values[kind] = table.val[:]
    rising = solutions.phase000.freq[:]
    same(rising, frequencies[::-1])
    close(values["tec"], night["total_tec"][:].transpose(2, 0, 1) / 1e16, rtol=2e-7)
    # The three tables together, applied as DP3 applies them, give the field and the background's phase.
    per_tec = -8.44797245e9 / rising[:, None, None]
    background = (night["total_tec"][:].astype("f8") - night["tec"][:]).transpose(2, 0, 1)[:, None] / 1e16
    gain = values["amplitude"] * np.exp(1j * (values["phase"] + per_tec * values["tec"][:, None]))
    close(gain, field[:, :, ::-1].transpose(3, 2, 0, 1) * np.exp(1j * per_tec * background), atol=1e-4)


# The rules of SigMF 1.2 for the fields that we write. No other field may appear.
def record(required, **fields):
    properties = {key.replace("_", ":", 1): rule for key, rule in fields.items()}
    return {"type": "object", "required": required, "properties": properties, "additionalProperties": False}


def text(pattern=""):
    return {"type": "string", "pattern": pattern}


def number(least, most, kind="number"):
    return {"type": kind, "minimum": least, "maximum": most}


def array(items):
    return {"type": "array", "items": items}


count = number(0, 2**63, "integer")
extension = record(["name", "version", "optional"], name=text(), version=text(), optional={"type": "boolean"})
point = record(["type", "coordinates"], type={"const": "Point"}, coordinates=array({"type": "number"}))
parts = {
    "global": record(
        ["core:datatype", "core:version"],
        core_datatype={"const": "cf32_le"},
        core_version=text(r"^1\.2\.\d+$"),
        core_sample_rate=number(1, 1e12),
        core_sha512=text("^[0-9a-f]{128}$"),
        core_extensions=array(extension),
        **dict.fromkeys(["core_description", "core_recorder", "core_collection"], text()),
        **dict.fromkeys(["striations_receiver", "striations_source"], text()),
    ),
    "captures": array(
        record(
            ["core:sample_start"],
            core_sample_start=count,
            core_frequency=number(-1e12, 1e12),
            core_datetime=text(r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$"),
            core_geolocation=point,
        )
    ),
    "annotations": array(record(["core:sample_start"], core_sample_start=count, core_sample_count=count, core_label=text())),
}
streams = json.loads(Path("night.sigmf-collection").read_text())["collection"]["core:streams"]
assert len({stream["name"] for stream in streams}) == 2 * 3 * 2
for stream in streams:
    meta_bytes, data = (Path(f"{stream['name']}.sigmf-{kind}").read_bytes() for kind in ("meta", "data"))
    meta = json.loads(meta_bytes)
    jsonschema.validate(meta, record(list(parts), **parts))
    about, [capture], [annotation] = meta["global"], meta["captures"], meta["annotations"]
    assert stream["hash"] == hashlib.sha512(meta_bytes).hexdigest() and about["core:sha512"] == hashlib.sha512(data).hexdigest()
    assert (about["core:collection"], about["core:extensions"][0]["name"]) == ("night", "striations")
    assert (about["core:sample_rate"], capture["core:datetime"]) == (10, "2025-03-20T23:33:20.000000Z")
    close(capture["core:geolocation"]["coordinates"][:2], [-45.86, -23.21], atol=0.01)
    link = receivers.index(about["striations:receiver"]), sources.index(about["striations:source"])
    expected = field[link][frequencies.index(capture["core:frequency"])].conj()
    close(np.frombuffer(data, "<c8"), np.nan_to_num(expected), atol=1e-6)
    assert (annotation["core:sample_start"], annotation["core:sample_count"]) == (0, in_view[link].sum())

rows = list(csv.DictReader(open("night.csv", encoding="utf-8", newline="")))
assert list(dict.fromkeys(row["receiver"] for row in rows)) == [receivers[0], "'" + receivers[1]]
assert list(dict.fromkeys(row["source"] for row in rows)) == sources
same(np.array([row["phase_1227.6MHz (rad)"] for row in rows], "f4"), phase[:, :, 1][in_view])

# SciPy's filter has settled by the second minute, whose row for G18 is the last.
monitor = np.loadtxt("night-sjc.ismr", delimiter=",")[-1]
sections = scipy.signal.butter(6, 0.1, "highpass", fs=10, output="sos")
filtered = scipy.signal.sosfilt(sections, phase[0, 1] - phase[0, 1, :, :1])[:, 600:1200]
sigmas = [filtered.reshape(2, -1, 10 * seconds).std(2).mean(1) for seconds in (1, 3, 10, 30, 60)]
close([monitor[9:14], monitor[34:39]], np.transpose(sigmas), atol=6e-4)

mat = scipy.io.loadmat("night.mat", simplify_cells=True)
assert list(mat["receiver"]) == receivers and list(mat["source"][:2]) == sources[:2]
assert json.loads(f'"{mat["source"][2]}"') == sources[2]
assert mat["attributes"]["time_convention"] == "exp(-i omega t)"
assert mat["dimensions"]["s4"] == "receiver source frequency minute"
for name in "intensity", "phase", "total_tec", "s4", "elevation", "time", "receiver_height":
    same(mat[name], night[name][:])

same(np.load("one.npy"), night["phase"][1, 2:, 1:])
print("read")
