"""Random families, and all that the API says of one, without what a move must change."""

import json
from random import Random

from entries.totals import DIMENSIONS
from tests.imports.files import upload

NAMES = ["Café", "=SUM(A1)", 'a "b", c', "食費の記録", "New York", "Rent", "Fuel", "x|y\\z", "Pets"]
SHOPS = ["SQ *BLUE BOTTLE 2231", "AMZN MKTP 77", "Amazon", "Tea\nand cake", ""]
STATEMENT = (
    "Date,Description,Amount,Category\n"
    "2024-03-14,Lark Bakery,-4.20,A name too long to type in here\n"
    "2024-03-14,Lark Bakery,-4.20,\n"
    "2024-03-25,Employer,900.00,\n"
)
LISTS = ["folders", "categories", "rules", "entries", "accounts", "merchants", "import_profiles"]
# What a row gets anew wherever it is stored.
OWN_TO_A_ROW = {"id", "created_at", "updated_at", "short_id", "url", "qr_url", "import_id"}


def fill(api, seed):
    chance = Random(seed)

    def maybe(*values):
        return chance.choice([None, *values])

    def some(**fields):
        return {name: value for name, value in fields.items() if chance.random() < 0.5}

    def few(values):
        return chance.sample(values, chance.randrange(3))

    folders, tags, roots, categories = [], [], [], []
    for name in chance.sample(NAMES, 4):
        folders.append(api.folder(name, parent_id=maybe(*folders))["id"])
    for name in chance.sample(NAMES, 5):
        details = some(
            aliases=[f"old {name}"],
            color="#123456",
            text_color="#FFFFFF",
            icon="car",
            description="A tag",
            billable=False,
            archived=True,
            content=[{"type": "heading", "content": name, "level": 3}],
            permissions={"read": chance.choice(["owner", "public"])},
        )
        tags.append(api.tag(name, folder_id=maybe(*folders), **details)["id"])
    for name in chance.sample(NAMES, 5):
        details = some(aliases=[f"old {name}"], color="#654321", icon="🛒", name_encrypted="AAA=")
        parent, kind = maybe(*roots), maybe("expense", "income", "transfer")
        categories.append(api.category(name, parent_id=parent, kind=kind, **details)["id"])
        roots += categories[-1:] * (not parent)

    upload(api, STATEMENT, source="55501234", profile="auto").expect(201)
    for number in range(12):
        details = some(
            amount=chance.choice(["-12.5", "0", "999999999999.9999"]),
            currency="EUR",
            minutes=chance.choice([0, 45]),
            notes="A note",
            account=chance.choice(["Giro", "Visa"]),
            merchant="By hand",
            metadata={"order": 7, "rate": 0.1, "lines": ["x", None]},
            external_id=f"order-{number}",
            source_url="https://example.com/1",
            invoiced_at="2024-04-01T10:00:00Z",
            user_id=None,
        )
        sent = {"date": f"2024-0{chance.randint(1, 3)}-04", "description": chance.choice(SHOPS)}
        sent |= {"tag_ids": few(tags), "category_id": maybe(*categories), **details}
        api.post("/entries", sent).expect(201)
    for whole in (api.entry("Market", amount="-30"), api.entries(search="Employer")[0]):
        half = {"amount": str(float(whole["amount"]) / 2)}
        parts = [half | {"category_id": maybe(*categories), "tag_ids": few(tags)}, half]
        assert api.post(f"/entries/{whole['id']}/split", {"parts": parts}).status < 300
    api.patch(f"/entries/{api.entries(search='Lark')[0]['id']}", {"amount": "-5"}).expect(200)

    for _ in range(3):
        conditions = some(
            description_contains=["tea"],
            words=["amazon"],
            unless_words=["cake"],
            account="55501234",
            merchant="Amazon",
            currency="EUR",
            min_amount="-20",
            max_amount="0",
            if_category_id=chance.choice(categories),
            enabled=False,
            position=chance.randint(1, 9),
            **{"from": "2024-01-01", "to": "2024-02-29"},
        )
        actions = {"add_tag_ids": few(tags), "set_category_id": maybe(*categories)}
        api.rule(**conditions, **actions, overwrite_category=True)
    api.post("/accounts/rename", {"name": "55501234", "new_name": "Household"}).expect(200)
    api.post("/merchants/rename", {"name": "Lark Bakery", "new_name": "Lark"}).expect(200)


def everything(api):
    """Each list, with names in the place of ids, and the totals by each dimension."""
    found = {name: api.get(f"/{name}", per_page=100).expect(200) for name in LISTS}
    found = {name: rows[name] if isinstance(rows, dict) else rows for name, rows in found.items()}
    found["tags"] = [api.get(f"/tags/{t['id']}").json for t in api.tags(archived="all").values()]
    names = {
        noun: {row["id"]: row["name"] for row in found[plural]}
        for noun, plural in {"tag": "tags", "folder": "folders", "category": "categories"}.items()
    }
    names["parent"] = names["folder"] | names["category"]
    names["split"] = {entry["id"]: entry["description"] for entry in found["entries"]}
    for name in DIMENSIONS:
        found[f"totals by {name}"] = api.get("/totals", group_by=name).expect(200)

    def portable(value, key=""):
        if isinstance(value, dict):
            return {k: portable(v, k) for k, v in value.items() if k not in OWN_TO_A_ROW}
        if isinstance(value, list):
            return [portable(item, key.removesuffix("s")) for item in value]
        noun = key.removesuffix("_id").rpartition("_")[2] if key.endswith("_id") else ""
        return names[noun][value] if value and noun in names else value

    return portable(found)


def lines_of(body):
    return [json.loads(line) for line in body.splitlines()]


def file_of(*lines, version=1):
    header = {"format": "tagwell_family", "version": version}
    return "".join(json.dumps(line) + "\n" for line in (header, *lines, {"type": "end"}))
