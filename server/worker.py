"""What each of `serve`'s worker processes runs."""

import ctypes
import gc
import multiprocessing
import os
import platform
from collections.abc import Awaitable, Callable
from threading import Thread

import django

# From glibc's malloc.h.
M_ARENA_MAX = -8


def start() -> Callable[..., Awaitable[None]]:
    """Gives the ASGI application. A worker that was spawned, not forked, has loaded nothing yet."""
    if platform.libc_ver()[0] == "glibc":
        # Each thread would get a heap of its own, and keep it as large as its largest request.
        ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
    Thread(target=end_with_parent, daemon=True).start()
    django.setup()
    from server.gateway import application

    # What is loaded by now stays for good, so no collection need look at it.
    gc.freeze()
    return application


def end_with_parent() -> None:
    """Ends this worker when the server is killed, or it would keep the port from the next one."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
