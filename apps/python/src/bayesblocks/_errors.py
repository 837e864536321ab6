"""The command's refusals and warnings, as Python's."""

from __future__ import annotations

import inspect
import warnings


class InputError(ValueError):
    """Data that cannot be used. ``option`` is the keyword at fault, or that would mend it."""

    __module__ = "bayesblocks"

    def __init__(self, message: str, option: str | None = None) -> None:
        super().__init__(message)
        self.option = option


class OptionError(InputError):
    """An option that is unknown, out of range, does not apply, or conflicts with another."""

    __module__ = "bayesblocks"


class NodeError(RuntimeError):
    """Node is missing or too old, or it ended without an answer."""

    __module__ = "bayesblocks"


class BayesBlocksWarning(UserWarning):
    """Something was dropped, guessed or approximated, and should be checked."""

    __module__ = "bayesblocks"


def warn(message: str) -> None:
    """Warn at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, BayesBlocksWarning, stacklevel=level)
