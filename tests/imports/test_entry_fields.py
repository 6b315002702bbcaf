"""The model, the serializer, the import and the export agree on what an entry holds."""

from entries.models import Entry
from entries.serializers.entries import EntrySerializer
from imports.entry_fields import EXPORT_COLUMNS
from imports.headers.formats import TAGWELL
from imports.parsing.records import Record
from tests.imports.files import upload

WRITABLE = {field.name for field in Entry._meta.fields if field.editable} - {"id", "family"}


def test_the_serializer_has_every_field():
    sources = {field.source for field in EntrySerializer().fields.values()}

    assert {Entry._meta.get_field(name).attname for name in WRITABLE} - sources == set()


def test_the_export_has_every_field_and_no_other():
    assert set(EXPORT_COLUMNS) == WRITABLE | {"tags", "parent_category", "kind", "split_id"}


def test_the_import_reads_every_field():
    assert WRITABLE - set(Record._fields) == set()
    assert set(TAGWELL.columns) == set(EXPORT_COLUMNS)


def test_an_entry_with_every_field_comes_back_from_its_export(api):
    entry = api.entry(
        "Tea",
        notes="Green",
        amount="-2.5",
        currency="EUR",
        minutes=5,
        category_id=api.category("Food")["id"],
        account="Giro",
        merchant="Tea House",
        metadata={"order": [1, "=2"]},
        external_id="x1",
        source_url="https://example.com/1",
        invoiced_at="2024-03-05T10:00:00Z",
        approved_at="2024-03-06T10:00:00.5Z",
        approved_by_id=str(api.member.user_id),
    )
    [before] = Entry.objects.values(*WRITABLE)
    assert [name for name in WRITABLE if not before[name]] == [], "give these a value above"
    exported = api.get("/entries/export").body
    api.delete(f"/entries/{entry['id']}")

    upload(api, exported).expect(201)

    assert list(Entry.objects.values(*WRITABLE)) == [before]
