from typing import Any

from django.conf import settings

from config.demo.family import make_demo
from core.commands import TagwellCommand
from entries.models import Entry
from server.startup import prepare_database

SUPERUSER = """This is a new database, so it also has the family "Home" and a superuser. Keep these:

  Superuser    {email}
  Its password {password}
  Home's key   {key}
"""

DEMO = """Added the family "{family}", with a year of generated data: {entries:,} entries.
With the server running (`serve`), log in at {url}/admin/

  Login        {email}
  Password     {password}
  API key      {key}

Try Totals, merge and undo in Duplicates, or ask what a trip cost:

  curl '{url}/api/v1/totals?tags=Lisbon&group_by=category' -H 'X-Api-Key: {key}'
"""


class Command(TagwellCommand):
    help = "Adds a family with believable generated data, to look around in."

    def handle(self, **options: Any) -> None:
        # With a family in the database, `serve` would never make the first superuser.
        if credentials := prepare_database():
            self.stdout.write(SUPERUSER.format(**credentials._asdict()) + "\n")
        demo = make_demo()
        url = settings.BASE_URL or "http://127.0.0.1:8000"
        entries = Entry.objects.filter(family=demo.family).count()
        self.stdout.write(DEMO.format(url=url, entries=entries, **demo._asdict()))
