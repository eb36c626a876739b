"""The compiled event loop.

`world` lays out the state; `loop` plays a run, with `support` for the mending, `diagram` for what is up, `tally` for
the counting and `draws` for chance; `compiled` is the way in. No function here may call itself: numba's cache crashes
on recursion.
"""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., object])


def step(function: _Function) -> _Function:
    """Compile a part of the loop.

    The loop allocates nothing, so reference counts are turned off: they would take most of its time. Only compiled
    code calls these parts: leaving out their Python wrappers halves the time to compile, and inlining the time to run.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "forceinline": True}
    return cast(_Function, numba.njit(error_model="numpy", **options)(function))  # type: ignore[call-overload]
