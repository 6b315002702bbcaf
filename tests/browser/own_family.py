"""A family for one test alone, with a browser and a key of its editor."""

import json
from collections import defaultdict
from itertools import count

PASSWORD = "a long enough secret"
# Several at once, and logged in already: starting Django and hashing a password are both slow.
CREATE = """
import json
from django.contrib.auth.hashers import make_password
from django.test import Client
from accounts.models import ApiKey
from accounts.services import create_family, find_member
password = make_password({password!r})
for email in {emails!r}:
    member = find_member(create_family(email, owner=email))
    member.user.password = password
    member.user.save()
    client = Client()
    client.force_login(member.user, "django.contrib.auth.backends.ModelBackend")
    key = ApiKey.objects.issue(membership=member, scope="read_write")[1]
    print(json.dumps([email, key, client.cookies["sessionid"].value]))
"""
BATCH = 12

numbers = count(1)
spare = defaultdict(list)


def new_family(server):
    """Its name, which is also its editor's email, and that editor's key and session."""
    if not spare[server]:
        emails = [f"own{next(numbers)}@example.com" for _ in range(BATCH)]
        script = CREATE.format(emails=emails, password=PASSWORD)
        spare[server] = server.command("shell", "--no-imports", "--command", script).splitlines()
    return json.loads(spare[server].pop(0))


class OwnFamily:
    def __init__(self, server, page):
        self.email, key, session = new_family(server)
        self.api, self.page = server.api(key), page
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": server.url}])
        page.goto("/admin/")

    def get(self, name, **params):
        return self.api.get(f"/{name}", params=params).raise_for_status().json()[name]

    def add(self, merchant, count, category=None, **fields):
        """Makes the category, if one is named."""
        if category:
            made = self.api.post("/categories", json={"name": category})
            fields["category_id"] = made.raise_for_status().json()["id"]
        entries = [
            {"date": "2024-03-04", "description": f"{merchant} 0{n}", "amount": "-3.20", **fields}
            for n in range(count)
        ]
        self.api.post("/entries/bulk", json={"entries": entries}).raise_for_status()

    def labels(self, search):
        """Of each entry that is found, newest first: its category, and then its tags."""
        return [
            (entry["category"] and entry["category"]["name"], *(t["name"] for t in entry["tags"]))
            for entry in self.get("entries", search=search)
        ]
