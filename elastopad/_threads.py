"""One BLAS thread for small systems, where more threads only wait on each other."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any

from threadpoolctl import ThreadpoolController


@cache
def _controller() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be found)

    return ThreadpoolController()


def single_threaded() -> AbstractContextManager[Any]:
    return _controller().limit(limits=1, user_api="blas")
