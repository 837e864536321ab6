"""Alerts from a stream."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Generator, Iterable, Iterator

import numpy as np

from ._child import Request, answers
from ._errors import InputError
from ._options import plain_options
from ._request import request_for, sources_of


def watch(
    data: object, x: object = None, **options: object
) -> Generator[dict[str, float], None, None]:
    """Yields an alert as soon as the data rise above their background.

    A path, array or table is replayed. An iterator, such as a generator or an open file, is
    followed live, from a thread of its own: each item is a time, a row of numbers, or a line of
    text. Closing the generator ends the watch.

    >>> for alert in watch(arrivals(), rate=900, sigma=7):
    ...     print(alert["time"], alert["sigma"])
    """
    if isinstance(data, Iterator) and x is None:
        return _alerts(Request("watch", plain_options(options), ["-"]), map(_line, data))
    sources = sources_of(data, x)
    if len(sources) > 1:
        raise InputError(f"Got {len(sources)} sets of data, but watch takes one.")
    return _alerts(request_for("watch", sources, options)[0], ())


def _alerts(request: Request, lines: Iterable[bytes]) -> Generator[dict[str, float], None, None]:
    with contextlib.closing(answers(request, lines)) as each:
        for answer in each:
            yield from map(json.loads, answer.get("text", "").splitlines())


def _line(item: object) -> bytes:
    if isinstance(item, bytes):
        return item.rstrip(b"\n") + b"\n"
    cells = item if isinstance(item, tuple | list | np.ndarray) and np.ndim(item) else [item]
    return (",".join(map(str, cells)).rstrip("\n") + "\n").encode()
