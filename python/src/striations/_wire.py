"""Requests and replies as bytes. src/cli/python/wire.ts is the other end, and describes the format."""

import datetime
import json
import math
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import EngineError, InputError

MARK = b"STRN"

# Deeper than any config. A dict that holds itself gets here.
MAX_DEPTH = 32


def plain(value: Any, place: str, depth: int = 0) -> Any:
    """The value as JSON holds it. `place` names it in messages."""
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else {"$float": json.dumps(value)}
    if depth > MAX_DEPTH:
        raise InputError(f"{place}: nested too deeply. Does it hold itself?")
    if isinstance(value, Mapping):
        return {str(key): plain(item, f"{place}.{key}", depth + 1) for key, item in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(item, f"{place}[{index}]", depth + 1) for index, item in enumerate(value)]
    return plain(_converted(value, place), place, depth + 1)


def _converted(value: Any, place: str) -> Any:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if has_units(value):
        unit = f"{value.unit}" if hasattr(value, "unit") else f"{value.units:~}"
        number = value.value if hasattr(value, "unit") else value.magnitude
        return list(value) if np.ndim(number) else f"{float(number)!r} {unit}" if unit else float(number)
    if not hasattr(value, "__array__"):
        raise InputError(f"{place}: a {type(value).__name__} cannot be used here. Give a number, text, list or dict.")
    array = np.asarray(value)
    if array.dtype.kind == "M":
        return np.datetime_as_string(array, unit="ms", timezone="UTC").tolist()
    return (array / np.timedelta64(1, "s") if array.dtype.kind == "m" else array).tolist()


def path_text(path: str | os.PathLike[str], place: str) -> str:
    text = os.fsdecode(path)
    if "\0" in text:
        raise InputError(f"{place}: {text!r} holds a null character. Write a Windows path as a raw string, r\"...\".")
    return os.path.expanduser(text)


def has_units(value: Any) -> bool:
    """True for a quantity of Astropy or Pint, whose unit NumPy would silently drop."""
    return hasattr(value, "to_value") and hasattr(value, "unit") or hasattr(value, "to_base_units")


def encode_request(call: str, request: Mapping[str, Any]) -> bytes:
    """The request's values must be plain already. Those that are None are left out."""
    try:
        folder = os.getcwd()
    except FileNotFoundError:
        folder = None
    given = {key: value for key, value in request.items() if value is not None}
    return json.dumps({"call": call, "folder": folder, "request": given}, allow_nan=False).encode() + b"\n"


def read_reply(fill: Callable[[memoryview], None]) -> dict[str, Any]:
    """`fill` fills a buffer from the engine. Arrays are read straight into their own memory."""
    start = bytearray(len(MARK) + 4)
    fill(memoryview(start))
    if not start.startswith(MARK):
        raise EngineError(f"Node printed {bytes(start)!r} in place of a reply. Check what NODE_OPTIONS loads.")
    header = bytearray(int.from_bytes(start[-4:], "little"))
    fill(memoryview(header))
    arrays: list[NDArray[Any]] = []

    def revive(entries: dict[str, Any]) -> Any:
        if len(entries) == 1 and "$array" in entries:
            dtype, length = entries["$array"]
            arrays.append(np.empty(length, dtype))
            return arrays[-1]
        return float(entries["$float"]) if len(entries) == 1 and "$float" in entries else entries

    reply: dict[str, Any] = json.loads(header, object_hook=revive)
    for array in arrays:
        fill(array.view(np.uint8).data)
    return reply
