"""`python -m tests.releases.record VERSION` keeps what this release stores, for later ones."""

import gzip
import json
import sys
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.faults.traffic import upload
from tests.server import Server

# Its operations must never expire, and its webhook leads nowhere.
SETTINGS = {"TAGWELL_UNDO_DAYS": "36500", "TAGWELL_WEBHOOK_DELIVERY": "off"}
STATEMENT = b"""Date,Description,Amount,Category,Tags,Account
2024-03-01,Corner bakery,-4.50,Bread,breakfast,Checking
2024-03-01,Corner bakery,-4.50,Bread,breakfast,Checking
2024-03-02,Salary,2100.00,Income,,Savings
"""
LISTS = [
    *("/me", "/folders", "/categories", "/entries", "/rules", "/imports", "/operations"),
    *("/accounts", "/merchants", "/import_profiles", "/members", "/families", "/webhooks"),
]


def read_all(api):
    tags = api.get("/tags?archived=all").raise_for_status().json()
    paths = [*LISTS, "/totals?group_by=tag,month", *(f"/tags/{tag['id']}" for tag in tags)]
    return {path: api.get(path).raise_for_status().json() for path in paths}


def undo_all(api):
    for operation in api.get("/operations").json()["operations"]:
        api.post(f"/operations/{operation['id']}/undo").raise_for_status()
    return api.get("/entries/export").text


def fill(api):
    """Something of every kind, and an operation of every kind."""

    def add(path, **fields):
        return api.post(path, json=fields).raise_for_status().json().get("id")

    inner = add("/folders", name="Abroad", parent_id=add("/folders", name="Trips"))
    page = [{"type": "heading", "content": "Box 7"}, {"type": "callout", "content": "Fragile"}]
    trip = add("/tags", name="Évora 🌍", aliases=["Ebora"], folder_id=inner, icon="house")
    box = add("/tags", name="Box", content=page, permissions={"read": "public"})
    old, gone = add("/tags", name="crate"), add("/tags", name="gone", billable=False)
    add("/tags", name="Diary", archived=True, content=page, permissions={"read": "owner"})
    food = add("/categories", name="Food", name_encrypted="c2VjcmV0")
    cafes, bars, misc = (
        add("/categories", name=n, parent_id=food) for n in ("Cafés", "Bars", "Misc")
    )
    entry = {"date": "2024-02-29", "description": "Packed #crate #gone", "notes": "Two\nlines"}
    add("/entries", **entry, amount="-999999999999.9999", tag_ids=[old, gone], category_id=bars)
    add("/entries", **entry, amount="12.5", currency="EUR", external_id="x1", category_id=misc)
    timed = add("/entries", **entry, minutes=90, tag_ids=[trip, old], category_id=cafes)
    rule = add("/rules", name="Packing", description_contains=["packed"], add_tag_ids=[trip])
    upload(api, STATEMENT).raise_for_status()
    add(f"/rules/{rule}/apply")
    add("/entries/bulk_update", entry_ids=[timed], remove_tag_ids=[trip], category_id=food)
    add(f"/tags/{box}/merge", source_ids=[old])
    add(f"/categories/{cafes}/merge", source_ids=[bars])
    upload(api, STATEMENT + b"2024-03-03,Chemist,-7.00,,,Checking\n").raise_for_status()
    moved = add("/categories", name="Savings", kind="transfer")
    add("/rules", name="Pills", words=["chemist"], account="checking", set_category_id=moved)
    add("/rules/apply")
    add("/entries/bulk_update", filter={"account": "Savings"}, account="Rainy day")
    add("/entries/bulk_delete", filter={"words": "chemist"})
    card = {"file": b"Date,Description,Amount\n03/04/2024,SQ *BLUE BOTTLE 2231,9.00\n"}
    told = {"profile": "Visa", "source": "Visa", "negate": "true", "date_order": "dmy"}
    api.post("/imports", files=card, data=told).raise_for_status()
    add("/accounts/rename", name="Visa", new_name="Card")
    add("/merchants/rename", name="Blue Bottle", new_name="Coffee")
    add(
        "/rules",
        name="Trip",
        merchant="Coffee",
        currency="EUR",
        to="2024-05-01",
        add_tag_ids=[trip],
    )
    for external_id in ("split", "joined"):
        order = add("/entries", **entry, amount="-9", external_id=external_id, metadata={"a": [1]})
        add(f"/entries/{order}/split", parts=[{"amount": -4}, {"amount": -5, "tag_ids": [trip]}])
    add(f"/entries/{order}/join")
    add("/entries/bulk_update", entry_ids=[timed], invoiced_at="2024-04-01T00:00:00Z", user_id=None)
    add("/members", email="viewer@example.com", role="viewer")
    add("/webhooks", url="https://hooks.example/", enabled=False)
    for path in (f"/tags/{gone}", f"/categories/{misc}", f"/entries/{timed}"):
        api.delete(path).raise_for_status()


def record(folder):
    folder.mkdir()
    with (
        TemporaryDirectory() as data,
        Server(Path(data), **SETTINGS) as server,
        ExitStack() as stack,
    ):
        key = server.command("create_key", "--family=Home", "--scope=read_write", "--allow=*:*")
        api = stack.enter_context(server.api(key.strip()))
        fill(api)
        server.command("backup", folder / "backup.gz")
        server.query(f"VACUUM INTO '{data}/copy'")
        (folder / "sqlite3.gz").write_bytes(gzip.compress(Path(data, "copy").read_bytes()))
        facts = {"key": key.strip(), "answers": read_all(api)}
        facts["export after undoing everything"] = undo_all(api)
    (folder / "facts.json").write_text(json.dumps(facts, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    record(Path(__file__).parent / sys.argv[1])
