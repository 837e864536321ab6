"""Many files."""

from __future__ import annotations

import contextlib
import csv
import os
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ._child import Request, answers
from ._errors import InputError, warn
from ._options import path_of, plain_options
from ._request import is_path
from ._table import Table


def batch(
    files: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] = (),
    output: str | os.PathLike[str] | None = None,
    **options: object,
) -> Table | None:
    """Analyses files, or the files in folders, into the folder ``output``, and gives the summary.

    A file that fails is a warning, and a row whose ``status`` says so. A shard has no summary.

    >>> batch("bursts", "catalogue", command="pulses").to_pandas()
    """
    paths = [files] if isinstance(files, str | os.PathLike) else list(files)
    if not all(map(is_path, paths)):
        raise InputError("A batch takes paths; for data in memory, call segment on each.")
    given = plain_options({**options, "output": None if output is None else path_of(output)})
    report: dict[str, object] | None = None
    try:
        with contextlib.closing(answers(Request("batch", given, [*map(path_of, paths)]))) as each:
            for answer in each:
                report = answer.get("report", report)
    except InputError as error:
        if report is None:
            raise
        warn(str(error))
    return _read_summary(str(report["summary"])) if report and "summary" in report else None


def _read_summary(file: str) -> Table:
    with open(file, encoding="utf-8", newline="") as text:
        names, *rows = csv.reader(text)
    return Table({name: _column(name, [row[i] for row in rows]) for i, name in enumerate(names)})


def _column(name: str, cells: list[str]) -> NDArray[np.generic]:
    if name.endswith("Date"):
        return np.array([cell.rstrip("Z") for cell in cells], "datetime64[us]")
    is_text = name in ("message", "result", "warnings") or name.endswith(("Unit", "Doubts"))
    if not is_text and all(re.fullmatch(r"(-?\d[\d.e+-]*)?", cell) for cell in cells):
        return np.array([cell or "nan" for cell in cells], np.float64)
    # The apostrophe that tells a spreadsheet that a cell is text.
    return np.array([cell.removeprefix("'") for cell in cells], str)
