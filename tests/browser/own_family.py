"""A family for one test alone, with a browser and a key of its editor."""

from itertools import count

from tests.browser.steps import log_in

PASSWORD = "a long enough secret"
CREATE = """
from accounts.models import ApiKey
from accounts.services import create_family, find_member
member = find_member(create_family({email!r}, owner={email!r}))
member.user.set_password({password!r})
member.user.save()
print(ApiKey.objects.issue(membership=member, scope="read_write")[1])
"""

numbers = count(1)


class OwnFamily:
    def __init__(self, server, page):
        email = f"own{next(numbers)}@example.com"
        script = CREATE.format(email=email, password=PASSWORD)
        self.api = server.api(server.command("shell", "--no-imports", "--command", script))
        self.page = page
        log_in(page, email, PASSWORD)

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
