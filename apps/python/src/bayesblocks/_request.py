"""A call's data and keywords as a request to the command."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ._child import Request
from ._data import Data, data_of, encode, is_table
from ._errors import InputError, warn
from ._options import path_of, plain_options

if TYPE_CHECKING:
    from astropy.time import Time


def is_path(source: object) -> bool:
    return isinstance(source, str | bytes | os.PathLike)


def sources_of(data: object, x: object = None, sigma: object = None) -> list[object]:
    """One source for each data set. A list holds several, and a tuple the arrays of one."""
    if x is None and sigma is None:
        return list(data) if isinstance(data, list | tuple) and _holds_sets(data) else [data]
    if x is None or any(is_path(one) or is_table(one) for one in (data, x)):
        raise InputError("Give times, values and errors as arrays, or several data as one list.")
    return [(data, x) if sigma is None else (data, x, sigma)]


def _is_array(item: object) -> bool:
    return hasattr(item, "__len__") and not is_path(item) and getattr(item, "shape", None) != ()


def _holds_sets(items: Sequence[object]) -> bool:
    """Lists of numbers within a list are the rows of one table."""
    first = items[0] if items else None
    if is_path(first) or is_table(first):
        return True
    if isinstance(first, tuple):
        return any(map(_is_array, first))
    return isinstance(items, list) and _is_array(first) and not isinstance(first, list)


def _as_table(source: object) -> object:
    """Names the arrays of a tuple. Without errors, the command judges what the second holds."""
    if not (isinstance(source, tuple) and source and _is_array(source[0])):
        return source
    if len(source) > 3:
        raise InputError("A tuple holds times, values and errors; for other columns, give a dict.")
    labels = ("time", "value", "error") if len(source) == 3 else ("time", None)
    return dict(zip(labels, source, strict=False))


def request_for(
    command: str, sources: Sequence[object], keywords: Mapping[str, object]
) -> tuple[Request, Time | None]:
    """The request, and the epoch from which any Time in the data is counted."""
    options = dict(keywords)
    held: dict[str, bytes] = {}
    tables: list[Data] = []

    def epoch() -> Time | None:
        return next((one.epoch for one in tables if one.epoch is not None), None)

    def file_for(source: object, name: str) -> str:
        if isinstance(source, str | bytes | os.PathLike):
            return path_of(source)
        data = data_of(_as_table(source), epoch())
        if data.is_event_list and not options.get("quiet"):
            warn(
                "A table of events lacks its file's good times, so all from its first event to its "
                "last counts as observed; if there are gaps, give the path of the file."
            )
        held[name] = encode(data, keep_zones=options.get("time_zone") is not None)
        tables.append(data)
        return name

    names = ["<data>"] if len(sources) == 1 else [f"<data {i + 1}>" for i in range(len(sources))]
    files = [file_for(source, name) for source, name in zip(sources, names, strict=True)]
    if options.get("off") is not None:
        options["off"] = file_for(options["off"], "<off>")
    zero = epoch()
    plain = plain_options(options, None if zero is None else zero.scale)
    return Request(command, plain, files, held, os.getcwd()), zero
