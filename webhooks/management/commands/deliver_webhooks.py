import asyncio
from contextlib import suppress
from typing import Any

from django.db import connection

from core.commands import TagwellCommand
from webhooks.deliverer import Deliverer
from webhooks.models import Webhook


class Command(TagwellCommand):
    help = (
        "Delivers webhooks until it is stopped. `serve` does so by itself; other servers need this."
    )

    def handle(self, **options: Any) -> None:
        count = Webhook.objects.filter(enabled=True).count()
        connection.close()
        self.stdout.write(f"Delivering webhooks. Enabled now: {count:,}")
        self.stdout.flush()
        with suppress(KeyboardInterrupt):
            asyncio.run(Deliverer().run())
