"""Compiles the planner's inner loops, once on each computer."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Kernel = TypeVar("_Kernel", bound=Callable[..., Any])
_INNER: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


def compiled(kernel: _Kernel) -> _Kernel:
    """A kernel calls only kernels of its own file, because the cache notices no change in another."""
    try:
        return cast(_Kernel, numba.njit(cache=True, nogil=True, error_model="numpy")(kernel))
    except RuntimeError:  # no folder can be written to, so it is compiled at each start
        return cast(_Kernel, numba.njit(nogil=True, error_model="numpy")(kernel))


def inner(kernel: _Kernel) -> _Kernel:
    """For one that only other kernels call, which is quicker to compile."""
    return cast(_Kernel, numba.njit(**_INNER)(kernel))
