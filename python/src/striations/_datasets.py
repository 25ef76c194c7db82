"""Makes xarray Datasets of the engine's replies."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

TIME_UNITS = "seconds since "

# Axes longer than this in all are not kept for the next call. Their Dataset costs little beside its values.
MAX_KEPT_COORDINATES = 1 << 17

_last_layout: tuple[Any, xr.Dataset] | None = None


def _attributes(given: Mapping[str, Any]) -> dict[str, Any]:
    """Lists become flat arrays, as in an output file, since netCDF cannot store an attribute with two dimensions."""
    attributes = {key: np.array(item, float).ravel() if isinstance(item, list) else item for key, item in given.items()}
    if "description" in attributes:
        # xarray labels its plots with this.
        attributes.setdefault("long_name", attributes["description"])
    return attributes


def _coordinate(axis: Mapping[str, Any]) -> xr.Variable:
    name, values, attributes = axis["name"], axis["values"], _attributes(axis["attributes"])
    if isinstance(values, list):
        attributes.pop("units", None)
        return xr.Variable(name, np.array(values, str), attributes)
    if not str(attributes.get("units")).startswith(TIME_UNITS):
        return xr.Variable(name, values.astype(np.int64) if name == "seed" else values, attributes)
    # As after xarray's own decoding, the CF units move to the encoding, from where `to_netcdf` takes them.
    encoding = {"units": attributes.pop("units"), "calendar": attributes.pop("calendar", "standard"), "dtype": "f8"}
    epoch = np.datetime64(encoding["units"].removeprefix(TIME_UNITS).removesuffix("Z"), "ns")
    return xr.Variable(name, epoch + np.round(values * 1e9).astype("timedelta64[ns]"), attributes, encoding)


def shape_of(variable: Mapping[str, Any], wire: Mapping[str, Any]) -> tuple[int, ...]:
    lengths = {axis["name"]: len(axis["values"]) for axis in wire["axes"]}
    return tuple(lengths.get(name, -1) for name in variable["dimensions"])


def _values(wire: Mapping[str, Any]) -> dict[str, Any]:
    return {
        each["name"]: each["lazy"] if "lazy" in each else each["values"].reshape(shape_of(each, wire))
        for each in wire["variables"]
    }


def make_dataset(wire: Mapping[str, Any]) -> xr.Dataset:
    values = _values(wire)
    variables = {
        each["name"]: xr.Variable(each["dimensions"], values[each["name"]], _attributes(each["attributes"]))
        for each in wire["variables"]
    }
    coordinates = {axis["name"]: _coordinate(axis) for axis in wire["axes"]}
    return xr.Dataset(variables, coordinates, _attributes(wire["attributes"]))


def make_dataset_in_loop(wire: Mapping[str, Any]) -> xr.Dataset:
    """The same, but reusing the last call's indexes if they fit. Building them takes as long as a small screen."""
    global _last_layout
    if sum(len(axis["values"]) for axis in wire["axes"]) > MAX_KEPT_COORDINATES:
        return make_dataset(wire)
    layout = (
        [(axis["name"], axis["attributes"], np.asarray(axis["values"]).tobytes()) for axis in wire["axes"]],
        [(each["name"], each["dimensions"], each["attributes"], len(each["values"])) for each in wire["variables"]],
    )
    known = _last_layout
    if known is None or known[0] != layout:
        # The template holds one zero for each variable, so that it keeps no result alive.
        blanks = [{**each, "lazy": np.broadcast_to(0, shape_of(each, wire))} for each in wire["variables"]]
        template = make_dataset({**wire, "variables": blanks})
        for coordinate in template.coords.values():
            _protect(coordinate.variable)
        known = _last_layout = (layout, template)
    dataset = known[1].copy(deep=False, data=_values(wire))
    dataset.attrs = _attributes(wire["attributes"])
    return dataset


def _protect(coordinate: xr.Variable) -> None:
    """Results share these arrays, so a change to one result must not reach the others."""
    for array in (coordinate.values, coordinate.values.base, *coordinate.attrs.values()):
        if isinstance(array, np.ndarray):
            array.flags.writeable = False
