"""Outputs of the command, read by the engine, which checks them against their checksums."""

import os
from collections.abc import Mapping
from typing import Any, overload

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from xarray.backends import BackendArray
from xarray.core import indexing

from ._datasets import make_dataset, shape_of
from ._engine import ask
from ._errors import InputError
from ._wire import path_text, plain

# Variables are read at once until they add up to this. Those that do not fit are read on demand.
EAGER_BYTES = 64 << 20


def _safe_index(index: Any, length: int) -> Any:
    """xarray 2023.1 misplaces a falling slice that has a step, and fails on an empty list. This avoids both."""
    if isinstance(index, slice) and (index.step or 1) < 0:
        index = np.arange(*index.indices(length))
    return slice(0, 0) if isinstance(index, np.ndarray) and index.size == 0 else index


class StoredArray(BackendArray):
    """A variable in a file, of which xarray reads only the part that is asked for."""

    def __init__(self, address: Mapping[str, Any], shape: tuple[int, ...], precision: str) -> None:
        self.address = address
        self.shape = shape
        self.dtype = np.dtype(precision)

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        if not isinstance(key, indexing.VectorizedIndexer):
            key = indexing.OuterIndexer(tuple(map(_safe_index, key.tuple, self.shape)))
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.BASIC, self._read)

    def _read(self, key: tuple[int | slice, ...]) -> NDArray[Any]:
        picks = [range(length)[index] for length, index in zip(self.shape, key)]
        shape = [len(pick) for pick in picks if isinstance(pick, range)]
        if 0 in shape:
            return np.empty(shape, self.dtype)
        ranges = [pick if isinstance(pick, range) else range(pick, pick + 1) for pick in picks]
        box = {
            "start": [each[0] for each in ranges],
            "shape": [each[-1] - each[0] + 1 for each in ranges],
            "step": [each.step for each in ranges],
        }
        values: NDArray[Any] = ask("read", {**self.address, **box})
        return values.reshape(shape)


def _stored_dataset(name: str, wire: Mapping[str, Any], file: Mapping[str, Any]) -> xr.Dataset:
    for variable in wire["variables"]:
        if "values" not in variable:
            address = {**file, "dataset": f"/{name}/{variable['name']}"}
            array = StoredArray(address, shape_of(variable, wire), variable["precision"])
            # These are the wrappers that xarray.open_dataset puts round a variable.
            variable["lazy"] = indexing.MemoryCachedArray(indexing.CopyOnWriteArray(indexing.LazilyIndexedArray(array)))
    return make_dataset(wire)


@overload
def open(path: str | os.PathLike[str], product: None = None, *, verify: bool = True) -> dict[str, xr.Dataset]:
    ...


@overload
def open(path: str | os.PathLike[str], product: str, *, verify: bool = True) -> xr.Dataset:
    ...


def open(
    path: str | os.PathLike[str], product: str | None = None, *, verify: bool = True
) -> xr.Dataset | dict[str, xr.Dataset]:
    """Opens an output of the command: one product as a Dataset, or all of them as a dict of Datasets by name.

    Each Dataset is as `compute` makes it, and also has the run's config as JSON in `attrs["config"]`.
    Large variables are read on demand, so a file may be larger than memory. There is nothing to close.

    Args:
        path: The HDF5 file.
        product: The name of one product.
        verify: False skips the checksums, so that a file that was edited on purpose can be read.

    Raises:
        InputError: A ValueError, for a file that is damaged, edited, unfinished, a shard or another program's.

    Example:
        >>> phase = striations.open("gps-l1.h5", "l1").phase
    """
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"path: expected the path of an output, but found a {type(path).__name__}.")
    if not isinstance(product, str | None):
        raise InputError(f"product: expected a name, but found a {type(product).__name__}.")
    file = {"path": path_text(path, "path"), "verify": plain(verify, "verify")}
    opened = ask("open", {**file, "product": product, "eagerBytes": EAGER_BYTES})
    file.update(path=os.path.realpath(file["path"]), stamp=opened["stamp"])
    datasets = {name: _stored_dataset(name, wire, file) for name, wire in opened["products"]}
    return datasets if product is None else datasets[product]
