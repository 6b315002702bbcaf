"""An API client that calls Django in this process."""

import json

from django.test import Client

from accounts.services import find_member
from tests.factories import make_key, make_member


class Reply:
    def __init__(self, response):
        self.status, self.headers = response.status_code, response.headers
        self.body = response.getvalue()

    @property
    def json(self):
        return json.loads(self.body)

    def expect(self, status):
        """Checks the status, and gives the JSON body if there is one."""
        assert self.status == status, self.body[:500]
        return self.json if self.body else None


class ApiClient:
    def __init__(self, prefix="", headers=None):
        self.prefix, self.headers = prefix, headers or {}

    def send(self, method, path, data=None, *, params=None, raw=b"", headers=None, **options):
        """`path` follows the prefix, unless it is a whole URL that the server gave out."""
        response = Client().generic(
            method,
            path if path.startswith("http") else self.prefix + path,
            raw if data is None else json.dumps(data),
            **{"content_type": "application/json", **options},
            query_params=params,
            headers=self.headers | (headers or {}),
        )
        return Reply(response)

    def get(self, path, **params):
        return self.send("GET", path, params=params)

    def post(self, path, data=None, **options):
        return self.send("POST", path, data, **options)

    def put(self, path, data=None, **options):
        return self.send("PUT", path, data, **options)

    def patch(self, path, data=None, **options):
        return self.send("PATCH", path, data, **options)

    def delete(self, path, data=None, **options):
        return self.send("DELETE", path, data, **options)


class NativeClient(ApiClient):
    """One member's key for the native API, with short ways to make and read things."""

    def __init__(self, family, member=None, **key_fields):
        self.family, self.member = family, member or find_member(family)
        self.key = make_key(self.member, **key_fields)
        super().__init__("/api/v1", {"X-Api-Key": self.key})

    def with_key(self, **key_fields):
        return NativeClient(self.family, self.member, **key_fields)

    def another_member(self):
        return NativeClient(self.family, make_member(self.family))

    def tag(self, name, **fields):
        return self.post("/tags", {"tag": {"name": name, **fields}}).expect(201)

    def folder(self, name, **fields):
        return self.post("/folders", {"folder": {"name": name, **fields}}).expect(201)

    def category(self, name, **fields):
        return self.post("/categories", {"category": {"name": name, **fields}}).expect(201)

    def rule(self, **fields):
        return self.post("/rules", {"rule": {"name": "A rule", **fields}}).expect(201)

    def entry(self, description="", *tags, **fields):
        defaults = {"date": "2024-03-04", "tag_names": list(tags), "create_tags": True}
        sent = {"description": description, **defaults, **fields}
        return self.post("/entries", {"entry": sent}).expect(201)

    def tags(self, **filters):
        """By name, in the list's order."""
        return {tag["name"]: tag for tag in self.get("/tags", **filters).expect(200)}

    def categories(self, **filters):
        listed = self.get("/categories", per_page=100, **filters).expect(200)["categories"]
        return {category["name"]: category for category in listed}

    def entries(self, **filters):
        return self.get("/entries", per_page=1000, **filters).expect(200)["entries"]

    def descriptions(self, **filters):
        return sorted(entry["description"] for entry in self.entries(**filters))

    def reread(self, entry):
        return self.get(f"/entries/{entry['id']}").expect(200)

    def tags_of(self, entry):
        return [tag["name"] for tag in self.reread(entry)["tags"]]

    def merge(self, survivor, *sources):
        """Tags, by name."""
        ids = {name: tag["id"] for name, tag in self.tags(archived="all").items()}
        return self.post(f"/tags/{ids[survivor]}/merge", {"source_ids": [ids[s] for s in sources]})

    def undo(self, reply):
        return self.post(f"/operations/{reply.headers['X-Operation-Id']}/undo")
