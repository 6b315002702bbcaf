"""The threads on which a worker runs Django. Each has a database connection of its own."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, TypeVarTuple

from django.db import connection

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

# Each thread more costs a busy worker 5 to 10%, and with fewer a slow request holds up others.
READ_THREADS = 3
WRITE_THREADS = 4
SPARE_THREADS = 8


class Threads:
    def __init__(self, count: int, name: str) -> None:
        self.executor = ThreadPoolExecutor(count, name)
        # For callers that would rather give up than wait in the executor.
        self.free = asyncio.Semaphore(count)

    def run(self, function: Callable[[*Arguments], T], *args: *Arguments) -> asyncio.Future[T]:
        return asyncio.get_running_loop().run_in_executor(self.executor, function, *args)


class SpareThreads(Threads):
    """Threads for when slow writes have taken the usual ones. They keep no connection open."""

    def run(self, function: Callable[[*Arguments], T], *args: *Arguments) -> asyncio.Future[T]:
        def run_and_disconnect() -> T:
            try:
                return function(*args)
            finally:
                connection.close()

        return super().run(run_and_disconnect)


readers = Threads(READ_THREADS, "read")
writers = Threads(WRITE_THREADS, "write")
spare_writers = SpareThreads(SPARE_THREADS, "spare")
