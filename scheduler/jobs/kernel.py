"""Loading the solver's kernel on a thread of its own, so that whoever waits for it can say so, or give up."""

import threading
from collections.abc import Callable
from functools import cache

from django.utils.translation import gettext as _

import solver

_compiling = threading.Event()


@cache
def kernel_loader() -> threading.Thread:
    loader = threading.Thread(target=solver.compile_kernel, args=[_compiling.set], daemon=True)
    loader.start()
    return loader


def await_kernel(given_up: Callable[[], bool] = lambda: False, on_compiling: Callable[[], None] = lambda: None) -> None:
    """`on_compiling` is called again and again while it has to be compiled, and may raise to stop waiting."""
    loader = kernel_loader()
    while loader.is_alive() and not given_up():
        if _compiling.is_set():
            on_compiling()
        loader.join(0.2)


def require_kernel() -> None:
    """For a search inside a request, before it takes any lock. Raises InputError rather than wait for the compiler."""

    def refuse() -> None:
        raise solver.InputError(
            _(
                "Belltime is preparing its engine, as it does once after being installed or updated. "
                "Try again in a minute. Meanwhile you can choose teachers by hand."
            )
        )

    await_kernel(on_compiling=refuse)
