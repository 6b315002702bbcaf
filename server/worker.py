"""What each of `serve`'s worker processes runs."""

import gc
import multiprocessing
import os
from collections.abc import Awaitable, Callable
from threading import Thread

import django


def start() -> Callable[..., Awaitable[None]]:
    """Gives the ASGI application. A worker that was spawned, not forked, has loaded nothing yet."""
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
