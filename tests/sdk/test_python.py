"""The generated Python client, against a real server."""

import os
import re
import subprocess
import sys
from datetime import date
from importlib import import_module
from io import BytesIO
from pathlib import Path

import pytest

from tests.server import ROOT


class Sdk:
    """`sdk.NewTag` is a model, and `sdk.call("tags_list")` calls an operation."""

    def __init__(self, server):
        self.client = import_module("tagwell_client").AuthenticatedClient(
            server.url,
            token=server.printed("API key"),
            headers={"Prefer": "handling=strict"},
            httpx_args={"trust_env": False},
        )
        self.File = import_module("tagwell_client.types").File

    def __getattr__(self, model):
        return getattr(import_module("tagwell_client.models"), model)

    def call(self, operation, *path, **options):
        module = import_module(f"tagwell_client.api.{operation.split('_')[0]}.{operation}")
        return module.sync_detailed(*path, client=self.client, **options)

    def create_tag(self, name, **fields):
        return self.call("tags_create", body=self.TagCreateRequest(self.NewTag(name, **fields)))

    def tag_names(self, **filters):
        return [tag.name for tag in self.call("tags_list", **filters).parsed]


@pytest.fixture(scope="module")
def sdk(server, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdk")
    command = "openapi-python-client generate --path openapi/tagwell.yaml --config sdk/python.yaml"
    done = subprocess.run(
        [*command.split(), "--output-path", folder, "--overwrite", "--fail-on-warning"],
        cwd=ROOT,
        env=os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        sdk = Sdk(server)
        with sdk.client:
            yield sdk


def test_creates_and_lists_tags(sdk):
    created = sdk.create_tag("Shop B", content=[sdk.BlockRequest("heading", "Receipts")])
    sdk.create_tag("Shop A")

    assert created.status_code == 201
    assert created.parsed.content == [sdk.Block("block_1", "heading", "Receipts", level=2)]
    assert created.parsed.permissions == sdk.Permissions(read="family", write="family")
    assert sdk.tag_names(search="shop") == ["Shop A", "Shop B"]
    assert sdk.tag_names(search="shop", sort="-name") == ["Shop B", "Shop A"]


def test_an_update_sends_only_the_fields_given(sdk):
    tag = sdk.create_tag("Kept", billable=False).parsed

    changes = sdk.TagUpdateRequest(sdk.TagChanges(icon="house"))
    changed = sdk.call("tags_update", tag.id, body=changes).parsed

    assert (changed.name, changed.billable, changed.icon) == ("Kept", False, "house")


def test_pages_through_entries(sdk):
    days = [date(2023, 5, day) for day in (3, 2, 1)]
    entries = [sdk.NewEntry(day, description="Paged") for day in days]
    sdk.call("entries_bulk", body=sdk.EntryBulkRequest(entries))

    first = sdk.call("entries_list", search="paged", per_page=2).parsed
    cursor = first.pagination.next_cursor
    last = sdk.call("entries_list", search="paged", per_page=2, cursor=cursor).parsed

    assert [entry.date for entry in first.entries + last.entries] == days
    assert last.pagination.next_cursor is None


def test_pushes_an_order_twice_and_finds_it(sdk):
    def push(amount):
        entry = sdk.NewEntry(date(2021, 1, 1), external_id="order-1", amount=amount)
        entry.category_name, entry.create_category = "Office", True
        entry.metadata = sdk.Metadata.from_dict({"sku": "A4"})
        return sdk.call("entries_bulk", body=sdk.EntryBulkRequest([entry], on_existing="update"))

    first, again = push("-9").parsed, push("-10").parsed

    assert (again.created, again.updated, again.ids) == (0, 1, first.ids)
    (entry,) = sdk.call("entries_list", external_id="order-1", invoiced=False).parsed.entries
    assert (entry.amount, entry.category.name, entry.metadata["sku"]) == ("-10.00", "Office", "A4")


def test_splits_and_joins_an_entry_that_a_rule_has_tagged(sdk):
    day, trip = date(2020, 5, 2), sdk.create_tag("Lisbon").parsed
    rule = sdk.NewRule("Trip", from_=day, to=day, currency="EUR", add_tag_ids=[trip.id])
    sdk.call("rules_create", body=sdk.RuleCreateRequest(rule))
    new = sdk.NewEntry(day, amount="-10", currency="EUR")
    entry = sdk.call("entries_create", body=sdk.EntryCreateRequest(new)).parsed

    parts = [sdk.SplitPartRequest(amount="-7"), sdk.SplitPartRequest(amount="-3", tag_ids=[])]
    split = sdk.call("entries_split", entry.id, body=sdk.EntrySplitRequest(parts)).parsed

    assert [(len(part.tags), part.split_id) for part in split.entries] == [
        (1, entry.id),
        (0, entry.id),
    ]
    assert sdk.call("entries_join", split.entries[1].id).parsed.amount == "-10.00"


def test_a_field_that_the_server_does_not_know_is_refused(sdk):
    entry = sdk.NewEntry(date(2020, 1, 1))
    entry["flavour"] = "mint"

    assert (
        "flavour" in sdk.call("entries_create", body=sdk.EntryCreateRequest(entry)).parsed.details
    )


def test_merges_tags_and_undoes_it(sdk):
    survivor, source = sdk.create_tag("Meeting").parsed, sdk.create_tag("Meetings").parsed

    merged = sdk.call("tags_merge", survivor.id, body=sdk.TagMergeRequest([source.id]))
    assert merged.parsed.aliases == ["Meetings"]
    assert sdk.tag_names(search="meeting") == ["Meeting"]

    undone = sdk.call("operations_undo", merged.headers["X-Operation-Id"])
    assert undone.parsed.kind == "tag_merge"
    assert sdk.tag_names(search="meeting") == ["Meeting", "Meetings"]


def test_uploads_a_file(sdk):
    file = sdk.File(BytesIO(b"Date,Description,Amount\n03/04/2024,Uploaded,-4.50\n"), "bank.csv")

    upload = sdk.ImportUploadRequest(file, date_order="dmy", negate=True)
    report = sdk.call("imports_create", body=upload).parsed

    assert (report.filename, report.created) == ("bank.csv", 1)
    (entry,) = sdk.call("entries_list", import_id=report.id).parsed.entries
    assert (entry.date, entry.amount) == (date(2024, 4, 3), "4.50")


def test_downloads_a_qr_code_and_an_export(sdk):
    tag = sdk.create_tag("Printed").parsed
    entry = sdk.NewEntry(date(2022, 1, 1), description="Exported", tag_ids=[tag.id])
    sdk.call("entries_create", body=sdk.EntryCreateRequest(entry))

    assert sdk.call("tags_qr", tag.id).parsed.payload.read(4) == b"\x89PNG"
    assert "Exported" in sdk.call("entries_export", tags="Printed").parsed


def test_a_broken_rule_is_a_typed_422(sdk):
    refused = sdk.create_tag(" ")

    assert refused.status_code == 422
    assert isinstance(refused.parsed, sdk.ValidationError)
    assert refused.parsed.code == "validation_failed"
    assert refused.parsed.details["name"] == ["can't be blank"]


def test_the_sync_loop_of_the_docs_keeps_a_copy(sdk, server):
    example = re.search(
        r"```python\n(.*?)```", (ROOT / "docs/sync.md").read_text("utf-8"), re.DOTALL
    )
    exec(example[1], names := {})
    gone, copy = sdk.create_tag("Synced and gone").parsed, {}

    def assert_equal():
        held = [row.name for (kind, _), row in copy.items() if kind == "tags"]
        assert sorted(held) == sorted(sdk.tag_names())

    since = names["sync"](sdk.client, copy)
    assert copy["tags", gone.id].name == "Synced and gone"
    sdk.call("tags_destroy", gone.id), sdk.create_tag("Synced later")
    since = names["sync"](sdk.client, copy, since)
    assert_equal()

    # What a restore does to the log.
    server.query("UPDATE sync_change SET id = id + 1000000")
    sdk.create_tag("Synced after a restore")
    copy["tags", "0"] = gone
    names["sync"](sdk.client, copy, since)
    assert_equal()
