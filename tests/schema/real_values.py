"""Puts real ids into generated requests, which would otherwise get little but 404s and 422s."""

import re
from itertools import count

from core.parsing import UUID_FORM

# The kind of row that a field names. Any other id is of the kind in the path.
KINDS = {
    "tag": "tags",
    "folder": "folders",
    "category": "categories",
    "entry": "entries",
    "import": "imports",
    "project": "projects",
    "user": "users",
    "approved_by": "users",
    "account": "families",
}
ID_FIELD = re.compile(r"(.*_)?ids?")
UNIQUE = ("name", "names", "title", "aliases")
FIXED = {
    "If-Match": "*",
    "If-None-Match": "*",
    "currency": "EUR",
    "icon": "house",
    "source_url": "https://example.com/receipt",
    # A test's server delivers no webhooks.
    "url": "https://hooks.example/",
}

numbers = count(1)


def statement():
    return f"Date,Description,Amount\n2024-03-14,Shop {next(numbers)},-4.50\n".encode()


class RealValues:
    """`reuse` decides whether an id is one that was given before, which may be gone by now."""

    def __init__(self, api, path, reuse):
        self.api, self.reuse, self.given = api, reuse, {}
        self.action = path.rpartition("/")[2]
        self.own_kind = re.search("tags|folders|categories|entries|[a-z_]+(?=/{)|$", path)[0]

    def swap(self, value, name=""):
        match value:
            case dict():
                return {key: self.swap(part, key) for key, part in value.items()}
            case list():
                return [self.swap(part, name) for part in value[:3]]
            case str() if name in FIXED:
                return FIXED[name]
            case str() if name == "name" and self.action == "rename":
                label = f"Label {next(numbers)}"
                self.create(
                    "entries", json={"date": "2024-03-04", "account": label, "merchant": label}
                )
                return label
            case str() if value and name in UNIQUE:
                return f"{value} {next(numbers)}"
            case str() | int() if ID_FIELD.fullmatch(name) and looks_like_id(value):
                kind = next((KINDS[word] for word in KINDS if word in name), self.own_kind)
                real = self.id_of(kind)
                return int(real) if isinstance(value, int) and real.isdigit() else real
        return statement() if name == "file" else value

    def id_of(self, kind):
        if kind not in self.given or not self.reuse():
            self.given[kind] = str(self.make(kind))
        return self.given[kind]

    def make(self, kind):
        name = f"Row {next(numbers)}"
        match kind:
            case "users" | "families":
                return self.api.get("/me").json()["user" if kind == "users" else "family"]["id"]
            case "entries" if self.action in ("split", "join"):
                entry = self.create(kind, json={"date": "2024-03-04", "amount": "-42.50"})
                if self.action == "join":
                    self.api.post(
                        f"/entries/{entry}/split", json={"parts": [{"amount": -21.25}] * 2}
                    )
                return entry
            case "entries":
                links = {"tag_ids": [self.make("tags")], "category_id": self.make("categories")}
                return self.create(kind, json={"date": "2024-03-04", "minutes": 30, **links})
            case "rules":
                rule = {"description_contains": ["shop"], "add_tag_ids": [self.make("tags")]}
                return self.create(kind, json={"name": name, **rule})
            case "members":
                return self.create(kind, json={"email": f"member{next(numbers)}@example.com"})
            case "webhooks":
                # A family may have only a few.
                for old in self.api.get("/webhooks").json()["webhooks"][1:]:
                    self.api.delete(f"/webhooks/{old['id']}")
                return self.create(kind, json={"url": FIXED["url"]})
            case "imports":
                return self.create(kind, files={"file": statement()})
            case "import_profiles":
                sent = {"files": {"file": statement()}, "data": {"profile": name}}
                return self.api.post("/imports", **sent).json()["profile"]["id"]
            case "operations":
                return self.api.delete(f"/tags/{self.make('tags')}").headers["X-Operation-Id"]
            case "projects":
                url = self.api.base_url.join(f"/v2/entries/{self.make('entries')}")
                return self.api.get(url).json()["project"]["id"]
        return self.create(kind, json={"name": name})

    def create(self, kind, **body):
        return self.api.post(f"/{kind}", **body).raise_for_status().json()["id"]


class SureValues(RealValues):
    """Sure's dialect has ids of its own, so its rows are made through it."""

    def __init__(self, api, path, reuse):
        super().__init__(api, path, reuse)
        self.own_kind = path.split("/")[4]

    def make(self, kind):
        base = self.api.base_url.join("/sure/api/v1/")
        if kind in ("families", "accounts"):
            return self.api.get(base.join("accounts")).json()["accounts"][0]["id"]
        sent = {"name": f"Row {next(numbers)}"}
        if kind == "transactions":
            links = {"tag_ids": [self.make("tags")], "category_id": self.make("categories")}
            sent |= {
                "account_id": self.make("accounts"),
                "date": "2024-03-04",
                "amount": 5,
                **links,
            }
        return self.api.post(base.join(kind), json=sent).raise_for_status().json()["id"]


def real_values(api, path, reuse):
    return (SureValues if path.startswith("/sure/") else RealValues)(api, path, reuse)


def looks_like_id(value):
    return re.fullmatch(r"[0-9]+(,[0-9]+)*", str(value)) or UUID_FORM.fullmatch(str(value))
