import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import Family
from core import limits
from entries.models import Entry
from history.models import Operation
from imports.importer import import_file
from imports.options import Options
from imports.storing import entries as storing
from tags.models import Tag
from tests.imports.files import as_file, text, upload

HEADER = "Date,Description,Amount,Category,Tags"
FILE = text(HEADER, "2024-03-04,Ferry,-8.40,Travel,Trip|Sea", "2024-03-05,Tea,-2,,trip|TRIP")


def test_an_import_stores_entries_and_reports(api):
    reply = upload(api, FILE)

    report = reply.expect(201)
    assert report == {
        "id": reply.headers["X-Operation-Id"],
        "filename": "export.csv",
        "format": "generic",
        "profile": None,
        "rows": 2,
        "created": 2,
        "skipped": 0,
        "balances_agree": None,
        "tags_created": ["Trip", "Sea"],
        "categories_created": ["Travel"],
        "warnings": [],
        "created_at": report["created_at"],
    }
    tea, ferry = api.entries(import_id=report["id"])
    assert (ferry["amount"], ferry["currency"], ferry["category"]["name"]) == (
        "-8.40",
        "USD",
        "Travel",
    )
    assert (api.tags_of(ferry), api.tags_of(tea)) == (["Sea", "Trip"], ["Trip"])
    assert ferry["user_id"] == str(api.member.user_id)
    assert api.tags()["Trip"]["entries_count"] == 2
    assert api.categories()["Travel"]["entries_count"] == 1
    assert api.descriptions(search="FERRY", tags="sea") == ["Ferry"]
    assert Operation.objects.get().summary == 'Imported 2 entries from "export.csv"'


def test_imports_are_read_by_their_family_alone(api, stranger):
    first, second = (upload(api, FILE).expect(201) for _ in range(2))

    assert api.get("/imports").expect(200)["imports"] == [second, first]
    assert api.get(f"/imports/{first['id']}").expect(200) == first
    assert stranger.get(f"/imports/{first['id']}").expect(404)["error"] == "Import not found"
    assert upload(stranger, FILE).expect(201)["created"] == 2


def test_a_read_key_cannot_import(api):
    assert upload(api.with_key(scope="read"), FILE).expect(403)["code"] == "insufficient_scope"


def test_a_dry_run_gives_the_same_report_and_writes_nothing(api, family):
    revision = Family.objects.get(pk=family.pk).revision

    dry = upload(api, FILE, dry_run="true").expect(200)

    assert Family.objects.get(pk=family.pk).revision == revision
    real = upload(api, FILE).expect(201)
    assert dry == real | {"id": None, "created_at": dry["created_at"]}


def test_a_preview_shows_the_columns_and_the_first_rows(family):
    result = import_file(family, as_file(FILE), Options(dry_run=True))

    assert result.columns["amount"] == ["Amount"]
    assert "Description" not in result.columns.get("notes", [])
    assert [row["amount"] for row in result.first_rows] == ["-8.40 USD", "-2.00 USD"]


def test_a_bad_row_is_found_before_the_familys_turn(api):
    with CaptureQueriesContext(connection) as queries:
        error = upload(api, FILE + "2024-02-30,Bun,-1,,\n").expect(422)["error"]

    assert error.startswith('Line 4, column "Date": "2024-02-30" is not a date.')
    assert "revision + 1" not in str(queries.captured_queries)
    assert (api.entries(), api.tags()) == ([], {})


def test_rows_that_are_left_out_count_as_skipped(api):
    report = upload(api, FILE + "2024-02-30,Bun,-1,,\nTotal,,-11.40\n", skip_invalid="1").expect(
        201
    )

    assert (report["rows"], report["created"], report["skipped"]) == (4, 2, 2)


def test_a_failure_while_storing_leaves_nothing(api, monkeypatch):
    def fail(*args):
        raise RuntimeError

    monkeypatch.setattr(storing, "add_to_counts", fail)

    assert upload(api, FILE).expect(500)["error"] == "Failed to create import"
    assert (Entry.objects.count(), Tag.objects.count(), Operation.objects.count()) == (0, 0, 0)


def test_options_are_form_fields(api):
    content = text("Päivä;Saaja;Määrä", "03/04/2024;Lautta;1.500").encode("cp1252")
    columns = '{"date": "Päivä", "description": "Saaja", "amount": "Määrä"}'
    options = {"date_order": "dmy", "decimal": ",", "currency": "eur", "negate": "true"}

    upload(api, content, columns=columns, encoding="cp1252", source="", **options).expect(201)

    [entry] = api.entries()
    assert (entry["date"], entry["amount"], entry["currency"]) == ("2024-04-03", "-1500.00", "EUR")


@pytest.mark.parametrize(
    "option", [{"columns": "{"}, {"columns": "[" * 5_000}, {"negate": "maybe"}, {"decimal": "x"}]
)
def test_a_bad_option_is_a_422(api, option):
    assert upload(api, FILE, **option).expect(422)["details"].keys() == option.keys()


def test_a_request_with_no_file_says_so(api):
    assert api.post("/imports", {"file": FILE}).expect(422)["error"] == (
        "File must be sent as multipart/form-data"
    )
    assert upload(api, FILE, file=FILE).expect(422)["error"].startswith("File must be an uploaded")
    assert upload(api, "").expect(422)["error"] == "File is empty"


def test_a_broken_form_is_a_400(api):
    reply = api.post("/imports", raw=b"x", content_type="multipart/form-data")

    assert "boundary" in reply.expect(400)["error"]


def test_an_upload_past_the_limit_is_a_413(api, monkeypatch):
    monkeypatch.setattr(limits, "IMPORT_BYTES", 0)

    assert "200 MiB" in upload(api, "x" * (limits.MIB + 1)).expect(413)["error"]


def test_rules_run_on_imported_entries(api):
    drinks, hot = api.category("Drinks"), api.tag("hot")
    api.rule(description_contains=["TEA", "ferry"], set_category_id=drinks["id"])
    api.rule(min_amount="-5", add_tag_ids=[hot["id"]])

    upload(api, FILE).expect(201)

    tea, ferry = api.entries()
    assert (tea["category"]["name"], api.tags_of(tea)) == ("Drinks", ["hot", "Trip"])
    assert (ferry["category"]["name"], api.tags_of(ferry)) == ("Travel", ["Sea", "Trip"])
    assert (api.tags()["hot"]["entries_count"], api.categories()["Drinks"]["entries_count"]) == (
        1,
        1,
    )


@pytest.mark.parametrize("step", [1, -1])
def test_a_days_entries_keep_their_order_whichever_way_the_file_runs(api, step, monkeypatch):
    monkeypatch.setattr(storing, "BATCH_ROWS", 3)
    monkeypatch.setattr(storing, "MANY_ROWS", 3)
    rows = [f"2024-03-0{day},{name},-1,,{name}" for day, name in zip("4445", "abcd", strict=True)]

    upload(api, text(HEADER, *rows[::step])).expect(201)

    listed = [(entry["description"], entry["tags"][0]["name"]) for entry in api.entries()]
    assert listed == [(name, name) for name in "dcba"]


def test_an_entrys_id_is_never_used_twice(api):
    deleted = api.entry("Gone")
    api.delete(f"/entries/{deleted['id']}").expect(204)

    upload(api, FILE).expect(201)

    imported = [int(entry["id"]) for entry in api.entries()]
    assert int(deleted["id"]) < min(imported) < max(imported) < int(api.entry("Later")["id"])


def test_a_timesheets_rows_go_to_the_members_that_they_name(api):
    other = api.another_member().member
    content = text(
        "Date,Email,Hours", f"2024-03-04,{other.user.email.upper()},1", "2024-03-05,x@example.com,1"
    )

    upload(api, content).expect(201)

    assert [int(entry["user_id"]) for entry in api.entries()] == [api.member.user_id, other.user_id]


def test_the_number_of_queries_does_not_grow_with_the_rows(api, stranger):
    def queries(client, rows):
        lines = (f"2024-03-04,Shop {n},-1,Food,a|b" for n in range(rows))
        with CaptureQueriesContext(connection) as captured:
            upload(client, text(HEADER, *lines)).expect(201)
        return len(captured)

    assert queries(api, 50) == queries(stranger, 200)
