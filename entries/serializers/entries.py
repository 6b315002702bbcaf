from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from django.db.models import Manager, QuerySet
from rest_framework.fields import Field

from accounts.base.serializers import SparseSerializer
from core import fields, limits
from core.json import Json
from core.serializers import BulkListSerializer, StrictSerializer, quick_representation
from entries.models import Entry
from entries.rows import entry_rows
from entries.serializers.slips import entry_slips
from entries.services.naming import Values
from entries.services.pushing import ON_EXISTING, UPDATE

OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
WRITTEN: dict[str, Any] = {"required": False, "write_only": True}


class Metadata(fields.Parsed):
    """Taken as it comes. The model checks it."""

    parse = staticmethod(lambda value: value)
    json_schema = {"title": "Metadata", "type": "object", "additionalProperties": True}


class OnExisting(fields.Choice):
    def __init__(self) -> None:
        help_text = "For a create whose `external_id` is known. `update` sets the fields sent."
        super().__init__(ON_EXISTING, **WRITTEN, help_text=help_text)
        self.json_schema = self.json_schema | {"title": "OnExisting"}


def tag_list(
    item: fields.Parsed, help_text: str, example: list[str] | None = None
) -> fields.ListOf:
    return fields.ListOf(
        item, most=limits.TAGS_ON_ENTRY, **WRITTEN, help_text=help_text, example=example
    )


class EntryTagSerializer(StrictSerializer):
    id = fields.Id()
    name = fields.Text()
    color = fields.Text()


class EntryCategorySerializer(StrictSerializer):
    id = fields.Uuid(source="uuid")
    name = fields.Text()
    color = fields.Text()


class ManyEntries(BulkListSerializer):
    def to_representation(self, data: Manager[Entry] | Iterable[Entry]) -> list[Values]:
        entries = entry_rows(data.all()) if isinstance(data, Manager | QuerySet) else list(data)
        Entry.load_tags(entries)
        Entry.load_categories(entries)
        return super().to_representation(entries)


class EntrySerializer(SparseSerializer):
    model = Entry
    wrapper = "entry"
    beside_wrapper = ("on_existing",)

    id = fields.Id(read_only=True)
    date = fields.Date()
    description = fields.OptionalText(
        schema={"maxLength": limits.DESCRIPTION_LENGTH}, example="Weekly shop"
    )
    notes = fields.OptionalText(schema={"maxLength": limits.NOTES_LENGTH})
    amount = fields.Amount(**OPTIONAL, help_text="Negative for money going out.", example="-42.50")
    currency = fields.OptionalText(help_text="An ISO 4217 code. By default, the family's.")
    minutes = fields.Integer(most=limits.MINUTES, **OPTIONAL)
    category = EntryCategorySerializer(read_only=True, allow_null=True)
    category_id = fields.Uuid(**WRITTEN, allow_null=True)
    category_name = fields.Text(**WRITTEN, allow_null=True, help_text="The same, by name or alias.")
    create_category = fields.Boolean(**WRITTEN, help_text="Make the `category_name` if it is new.")
    tags = EntryTagSerializer(many=True, read_only=True, source="tag_rows")
    tag_ids = tag_list(fields.Id(), "Replaces the entry's tags.")
    tag_names = tag_list(fields.Text(), "The same, by name or alias.", example=["Groceries"])
    add_tag_ids = tag_list(fields.Id(), "Adds to the entry's tags.")
    add_tag_names = tag_list(fields.Text(), "The same, by name or alias.")
    remove_tag_ids = tag_list(fields.Id(), "Takes these tags off.")
    remove_tag_names = tag_list(fields.Text(), "The same, by name or alias.")
    create_tags = fields.Boolean(
        **WRITTEN, help_text="Make the `tag_names` and `add_tag_names` that are new.", example=True
    )
    external_id = fields.Text(**OPTIONAL, help_text="Unique, so that a create can be retried.")
    on_existing = OnExisting()
    source_url = fields.NullableText(schema={"maxLength": limits.SOURCE_URL_LENGTH})
    user_id = fields.Id(**OPTIONAL, help_text="A member. By default, the key's.")
    metadata = Metadata(**OPTIONAL, help_text="Up to 4 KiB, which is stored and given back.")
    split_id = fields.Id(read_only=True, allow_null=True, help_text="The same on a split's parts.")
    import_id = fields.Id(source="imported_by_id", read_only=True, allow_null=True)
    billable = fields.Boolean(
        read_only=True, help_text="Whether none of its tags is unbillable.", example=True
    )
    invoiced_at = fields.Time(**OPTIONAL)
    approved_at = fields.Time(**OPTIONAL)
    approved_by_id = fields.Id(**OPTIONAL)
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    class Meta:
        list_serializer_class = ManyEntries

    @classmethod
    @cache
    def all_fields(cls) -> dict[str, Field]:
        """A model field that needs no more than its type needs no line here."""
        declared = super().all_fields()
        taken = {"family_id", *(field.source or name for name, field in declared.items())}
        columns = [c for c in Entry._meta.fields if c.editable and c.attname not in taken]
        return declared | {column.attname: fields.for_column(column) for column in columns}

    def get_fields(self) -> dict[str, Field]:
        found = super().get_fields()
        if self.partial:
            found.pop("on_existing", None)
        return found

    def to_representation(self, entry: Entry) -> Values:
        return show_entry()(entry)

    def slips(self, data: Values) -> Iterator[tuple[str, str]]:
        return entry_slips(data, self.fields.keys())

    def to_internal_value(self, data: Json) -> Values:
        """The nearest `on_existing` holds: the entry's own, or one beside it, or the request's."""
        if not isinstance(data, dict):
            return super().to_internal_value(data)
        inner = data["entry"] if isinstance(data.get("entry"), dict) else data
        for around in (data, self.root.initial_data):
            if "on_existing" in around:
                inner.setdefault("on_existing", around["on_existing"])
        # An update may leave the date out. If the entry is new, its model asks for one.
        self.fields["date"].required = inner.get("on_existing") != UPDATE
        return super().to_internal_value(data)


@cache
def show_entry() -> Callable[[Entry], Values]:
    return quick_representation(EntrySerializer())


class EntryBulkSerializer(StrictSerializer):
    on_existing = OnExisting()
    entries = EntrySerializer(many=True)


class EntryBulkResultSerializer(StrictSerializer):
    created = fields.Integer()
    updated = fields.Integer()
    skipped = fields.Integer(help_text="Those whose `external_id` was known, and changed nothing.")
    ids = fields.ListOf(fields.Id(), help_text="Of every item's entry, in the order sent.")
    entries = EntrySerializer(many=True, help_text="Those that were created.")
