"""Compiling the inner loops with Numba, once for each installation."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])

# These functions are given all their arrays. Counting references to them would triple the time.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}


def compiled(function: F) -> F:
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # there is no folder that it may keep the code in
        return cast(F, numba.njit(**_OPTIONS)(function))
