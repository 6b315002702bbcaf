"""What each of `serve`'s worker processes runs."""

import gc
import multiprocessing
import os
from threading import Thread
from typing import Any

from server.gateway import application


def start() -> Any:
    Thread(target=end_with_parent, daemon=True).start()
    # What is loaded by now stays for good, so no collection need look at it.
    gc.freeze()
    return application


def end_with_parent() -> None:
    """A worker that outlived a killed server would keep the port from the next one."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
