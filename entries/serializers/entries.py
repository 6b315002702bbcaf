from collections.abc import Callable
from copy import deepcopy
from functools import cache
from typing import Any

from django.db.models import QuerySet

from categories.serializers import CategoryId, PointsAtCategories
from core import fields, limits
from core.errors import renaming
from core.serializers import BulkListSerializer, StrictSerializer, quick_representation
from entries.models import Entry
from entries.models.metadata import clean_metadata
from entries.rows import entry_rows
from entries.services.naming import resolve_tag_names

OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
WRITTEN: dict[str, Any] = {"required": False, "write_only": True}


class Metadata(fields.Parsed):
    parse = staticmethod(clean_metadata)
    json_schema = {"title": "Metadata", "type": "object", "additionalProperties": True}


class EntryTagSerializer(StrictSerializer):
    id = fields.Id()
    name = fields.Text()
    color = fields.Text()


class EntryCategorySerializer(StrictSerializer):
    id = fields.Uuid(source="uuid")
    name = fields.Text()
    color = fields.Text()


class ManyEntries(BulkListSerializer):
    def to_representation(self, data: Any) -> list[Any]:
        entries = entry_rows(data) if isinstance(data, QuerySet) else list(data)
        Entry.load_tags(entries)
        Entry.load_categories(entries)
        return super().to_representation(entries)


class EntrySerializer(PointsAtCategories):
    model = Entry
    wrapper = "entry"
    set_through = {"tags": ("tag_names", "tag_ids"), "category": ("category_id",)}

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
    category_id = CategoryId(write_only=True)
    tags = EntryTagSerializer(many=True, read_only=True, source="tag_rows")
    tag_ids = fields.ListOf(
        fields.Id(), most=limits.TAGS_ON_ENTRY, **WRITTEN, help_text="Replaces the entry's tags."
    )
    tag_names = fields.ListOf(
        fields.Text(),
        most=limits.TAGS_ON_ENTRY,
        **WRITTEN,
        help_text="The same, by name or alias.",
        example=["Groceries"],
    )
    create_tags = fields.Boolean(
        **WRITTEN, help_text="Make the `tag_names` that are new.", example=True
    )
    external_id = fields.Text(**OPTIONAL, help_text="Unique, so that a create can be retried.")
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

    def get_fields(self) -> dict[str, Any]:
        """A model field that needs no more than its type needs no line above."""
        return super().get_fields() | deepcopy(undeclared_fields())

    def to_representation(self, entry: Entry) -> dict[str, Any]:
        return show_entry()(entry)

    def new_row(self) -> Entry:
        return Entry(family_id=self.family_id, user_id=self.context["caller"].user_id)

    def update(self, instance: Entry, validated_data: dict[str, Any]) -> Entry:
        resolve_tag_names(self.family_id, [("", validated_data)])
        return super().update(instance, validated_data)

    def create_many(self, sent: list[dict[str, Any]]) -> list[Entry]:
        """Leaves out each entry whose `external_id` is stored already, or came earlier here."""
        seen = set(Entry.by_external_id(self.family_id, {v.get("external_id") for v in sent}))
        new = {}
        for place, values in enumerate(sent):
            if not (external_id := values.get("external_id")) or external_id not in seen:
                seen.add(external_id)
                new[place] = values
        resolve_tag_names(self.family_id, [(f"entries[{i}].", v) for i, v in new.items()])
        with renaming(self.model_names()):
            rows = self.build(list(new.values()))
            return Entry.objects.create_many(rows, label="entries", places=list(new))


@cache
def undeclared_fields() -> dict[str, fields.Parsed]:
    declared = PointsAtCategories.get_fields(EntrySerializer())
    taken = {"family_id", *(field.source or name for name, field in declared.items())}
    columns = [c for c in Entry._meta.fields if c.editable and c.attname not in taken]
    return {column.attname: fields.for_column(column) for column in columns}


@cache
def show_entry() -> Callable[[Entry], dict[str, Any]]:
    return quick_representation(EntrySerializer())


class EntryBulkSerializer(StrictSerializer):
    entries = EntrySerializer(many=True)


class EntryBulkResultSerializer(StrictSerializer):
    created = fields.Integer()
    skipped = fields.Integer(help_text="Entries whose `external_id` was known.")
    entries = EntrySerializer(many=True, help_text="Those that were created.")
