"""What an analysis returns."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._child import Answer, ColumnAnswer, Request, TableAnswer, Value, run
from ._errors import InputError, OptionError
from ._options import path_of, plain_options
from ._table import Table

if TYPE_CHECKING:
    import astropy.table
    import pandas as pd
    from astropy.time import Time

#: The keywords that say where results go, and nothing of what they are.
_OF_FILES = ("output", "format", "plot")


class Report(Mapping[str, object]):
    """The command's JSON as a mapping, with its tables and its figure.

    ``report["blocks"]`` is the JSON's list, and ``report.blocks`` the same as a ``Table``; so too
    for ``pulses``, ``lags``, ``limits`` and ``regions``. Any other field is an attribute as it
    stands. ``tables`` holds every table by name, the command's main one first.
    """

    __module__ = "bayesblocks"

    def __init__(self, request: Request, epoch: Time | None = None) -> None:
        self._request = request
        self._scale = None if epoch is None else epoch.scale
        self._svg: str | None = None
        options = request.options
        if "plot" not in options and any(key.startswith("plot_") for key in options):
            answer = self._draw_svg(options)
        else:
            answer = run(request)
        self._fields = answer["report"]
        self._text = answer.get("text")
        told = self._fields.get("warnings")
        self._request = replace(request, told=told if isinstance(told, list) else ())
        zero = None if epoch is None else _zero_of(epoch, self._fields.get("input"))
        self.tables = {one["name"]: _table_of(one, zero) for one in answer.get("tables", [])}

    def __getitem__(self, name: str) -> object:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            raise AttributeError(f"This report has no {name}; it has {', '.join(self._fields)}.")
        value = self._fields[name]
        table = self.tables.get(name)
        is_table = isinstance(value, list) and table is not None and len(table) == len(value)
        return table if is_table and name != "path" else value

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    @property
    def blocks(self) -> Table:
        """The blocks, with the columns of the command's ECSV."""
        if "blocks" not in self.tables:
            raise AttributeError("blocks")
        return self.tables["blocks"]

    @property
    def edges(self) -> NDArray[np.float64]:
        """The start of each block, and the stop of the last."""
        return np.append(self.blocks["start"], self.blocks["stop"][-1:])

    def to_pandas(self) -> pd.DataFrame:
        """The command's main table as a DataFrame."""
        return self._main().to_pandas()

    def to_table(self) -> astropy.table.Table:
        """The command's main table as an astropy Table."""
        return self._main().to_table()

    def save_figure(self, file: str | os.PathLike[str], **options: object) -> None:
        """Draws the figure in the format of the file's ending. It takes the ``plot_`` keywords.

        This runs the analysis again, and refuses if a file of data has changed since.
        """
        for key in options:
            if not key.startswith("plot_"):
                raise OptionError(f"`{key}` is not about the figure; give it to the analysis.", key)
        given = {**self._lasting(), **plain_options(options, self._scale)}
        target = Path(path_of(file)).absolute()
        if any(_is_same(target, self._request, name) for name in self._inputs()):
            raise OptionError("This is the input, which is never written over.", "plot")
        target.write_bytes(self._draw(given, target.name)[1])

    def _inputs(self) -> list[str]:
        return [*self._request.files, str(self._request.options.get("off", ""))]

    def _lasting(self) -> dict[str, Value]:
        """The options for a run that leaves the caller's files alone."""
        return {key: one for key, one in self._request.options.items() if key not in _OF_FILES}

    def _draw(self, options: Mapping[str, Value], name: str) -> tuple[Answer, bytes]:
        with tempfile.TemporaryDirectory(prefix="bayesblocks-") as folder:
            file = Path(folder, name)
            try:
                answer = run(replace(self._request, options={**options, "plot": str(file)}))
            except InputError as error:
                raise type(error)(str(error).replace(folder + os.sep, ""), error.option) from None
            if _essence(answer["report"]) != _essence(getattr(self, "_fields", answer["report"])):
                raise InputError("The data have changed since this report; analyse them again.")
            return answer, file.read_bytes()

    def _draw_svg(self, options: Mapping[str, Value]) -> Answer:
        answer, figure = self._draw(options, "figure.svg")
        self._svg = figure.decode()
        return answer

    def _repr_svg_(self) -> str | None:
        if self._svg is None and self.tables:
            self._draw_svg(self._lasting())
        return self._svg

    def _main(self) -> Table:
        if not self.tables:
            raise TypeError("An inspection has no table of results.")
        return next(iter(self.tables.values()))

    def __repr__(self) -> str:
        if self._text is not None:
            return self._text.rstrip()
        return repr(self._main() if self.tables else self._fields)


def _essence(fields: Mapping[str, object]) -> dict[str, object]:
    """The warnings of a run also depend on the format that it writes."""
    return {name: value for name, value in fields.items() if name != "warnings"}


def _is_same(target: Path, request: Request, name: str) -> bool:
    source = Path(request.folder or "", name)
    return target.exists() and source.is_file() and target.samefile(source)


def _zero_of(epoch: Time, described: object) -> Time:
    from astropy.time import TimeDelta

    origin = described.get("origin", 0) if isinstance(described, dict) else 0
    return epoch + TimeDelta(origin, format="sec")


def _table_of(answer: TableAnswer, zero: Time | None) -> Table:
    columns = answer["columns"]
    table = Table(
        {one["name"]: _array_of(one) for one in columns},
        {one["name"]: one["unit"] for one in columns if "unit" in one},
    )
    if zero is not None:
        table._zero = zero
        table._dated = {one["name"]: one["dateName"] for one in columns if "dateName" in one}
    return table


def _array_of(column: ColumnAnswer) -> NDArray[np.generic]:
    if column.get("isDate"):
        return np.array([str(date).rstrip("Z") for date in column["values"]], "datetime64[us]")
    return np.array(column["values"], np.float64)
