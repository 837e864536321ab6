"""pandas and astropy, which are never imported unless the caller already has."""

from __future__ import annotations

import sys


def is_a(value: object, module: str, *names: str) -> bool:
    """Whether a value is of one of a module's classes. It cannot be if the module is not loaded."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name) for name in names))
