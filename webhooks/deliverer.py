"""The loop that delivers. Every worker runs one, and the one that has the lock does the work.

Each webhook with something to send gets a task, so a slow receiver holds up only itself. The tasks
share one thread for the database, and wait for receivers on the event loop.
"""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn, TypeVar, TypeVarTuple

from django.db import Error as DatabaseError

from webhooks.attempts import record_attempt
from webhooks.lock import DeliveryLock
from webhooks.outbox import Outbox, Status
from webhooks.sending import send, tls_context

log = logging.getLogger("tagwell")

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

POLL_SECONDS = 0.5
# After a fault of the database, or of our own.
PAUSE_SECONDS = 2


class Deliverer:
    def __init__(self) -> None:
        self.thread = ThreadPoolExecutor(1, "webhooks")
        self.lock, self.outbox = DeliveryLock(), Outbox()
        self.tasks: dict[int, asyncio.Task[None]] = {}
        # How each webhook stood when it was last found to have nothing to send.
        self.settled: dict[int, Status] = {}

    async def call(self, function: Callable[[*Arguments], T], *args: *Arguments) -> T:
        return await asyncio.get_running_loop().run_in_executor(self.thread, function, *args)

    async def run(self) -> NoReturn:
        """Delivers until it is cancelled, and outlasts any fault of the database."""
        while True:
            try:
                await self.call(self.outbox.notice_rollbacks)
                while not await self.call(self.lock.acquire):
                    await asyncio.sleep(POLL_SECONDS)
                while True:
                    await asyncio.sleep(POLL_SECONDS)
                    if await self.call(self.lock.should_give_way):
                        break
                    self.start_tasks(await self.call(self.outbox.statuses))
            except Exception as error:
                report(error)
            finally:
                for task in self.tasks.values():
                    task.cancel()
                await asyncio.gather(*self.tasks.values(), return_exceptions=True)
                await self.call(self.lock.release)
                self.settled.clear()
            await asyncio.sleep(PAUSE_SECONDS)

    def start_tasks(self, statuses: dict[int, Status]) -> None:
        self.tasks = {pk: task for pk, task in self.tasks.items() if not task.done()}
        for pk, status in statuses.items():
            if pk not in self.tasks and self.settled.get(pk) != status:
                self.tasks[pk] = asyncio.create_task(self.deliver(pk, status))

    async def deliver(self, webhook_id: int, status: Status) -> None:
        """Sends one message after another, until there is none or one must wait for its retry."""
        self.settled[webhook_id] = status
        try:
            while waiting := await self.call(self.outbox.next_for, webhook_id):
                webhook, message = waiting
                self.settled.pop(webhook_id, None)
                await self.call(tls_context)
                outcome = await send(webhook.url, webhook.secret, message)
                await self.call(record_attempt, webhook, message, outcome)
        except Exception as error:
            self.settled.pop(webhook_id, None)
            report(error)
            await asyncio.sleep(PAUSE_SECONDS)


def report(error: Exception) -> None:
    """Logs an error. Of a database's, only the first line: the rest may quote a secret."""
    if isinstance(error, DatabaseError):
        log.warning("Webhooks wait for the database: %s", str(error).partition("\n")[0])
    else:
        log.error("Failed to deliver webhooks", exc_info=error)
