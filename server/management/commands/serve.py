import os
import socket
import sys
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection
from granian import Granian
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels

from core.commands import TagwellCommand
from core.temporary import remove_abandoned
from server import worker
from server.startup import Credentials, prepare_database

STOP_SECONDS = 15
# For each worker. With granian's own 1,024 for them all, stalled clients soon keep others out.
CONNECTIONS = 4_096

WELCOME = """
This is a new database, so it now has the family "Home". Keep these: they are shown only once.

  Admin login  {email}
  Password     {password}
  API key      {key}

Make your first tag:

  curl {url}/api/v1/tags -H 'X-Api-Key: {key}' -d '{{"tag": {{"name": "Groceries"}}}}'
"""


class Command(TagwellCommand):
    help = "Migrates the database, then serves the APIs, the admin and static files."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument(
            "--workers",
            type=int,
            # On Windows, granian runs one worker whatever it is asked for.
            default=1 if sys.platform == "win32" else min(os.cpu_count() or 1, 4),
            help="processes; by default one for each core, up to four",
        )

    def handle(self, *, host: str, port: int, workers: int, **options: Any) -> None:
        if workers < 1:
            raise CommandError("--workers must be at least 1")
        address = free_address(host, port)
        self.check()
        remove_abandoned()
        self.announce(host, port, prepare_database(self.say))
        # A worker that is forked must not share a connection.
        connection.close()
        Granian(
            "server.worker:start",
            address=address,
            port=port,
            interface=Interfaces.ASGI,
            http=HTTPModes.http1,
            websockets=False,
            workers=workers,
            backpressure=make_room_for_connections(),
            workers_kill_timeout=STOP_SECONDS,
            respawn_failed_workers=True,
            log_level=LogLevels.warning,
            # Granian's own loader would let any `config` or `tags` in the current folder hide ours.
        ).serve(target_loader=worker.start, wrap_loader=False)

    def announce(self, host: str, port: int, credentials: Credentials | None) -> None:
        shown = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        url = settings.BASE_URL or f"http://{f'[{shown}]' if ':' in shown else shown}:{port}"
        self.say(f"Tagwell is at {url}\n  Admin     {url}/admin/\n  API docs  {url}/api/docs")
        if credentials:
            self.say(WELCOME.format(url=url, **credentials._asdict()))

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()


def make_room_for_connections() -> int:
    """Raises the limit on open files, often 1,024, and gives the connections that it allows."""
    if sys.platform == "win32":
        return CONNECTIONS
    import resource

    # A connection's body may take a file too.
    wanted, (files, most) = 2 * CONNECTIONS, resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= files < wanted:
        allowed = wanted if most == resource.RLIM_INFINITY else min(wanted, most)
        resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, most))
        return min(CONNECTIONS, allowed * 7 // 8)
    return CONNECTIONS


def free_address(host: str, port: int) -> str:
    """The host's address. Refuses a port in use, which granian would share with its owner."""
    try:
        if not 0 < port < 2**16:
            raise OSError(0, "no such port")
        family, *_, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        socket.create_server(address[:2], family=family).close()
    except (OSError, UnicodeError) as error:
        reason = getattr(error, "strerror", "no such host")
        raise CommandError(f"Can't listen on {host}:{port}: {reason}") from None
    return str(address[0])
