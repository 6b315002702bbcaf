from typing import Any

from categories.serializers import CategoryId, PointsAtCategories
from core import fields, limits
from core.amounts import format_amount
from core.errors import renaming
from core.serializers import BulkListSerializer, StrictSerializer
from entries.models import Entry
from entries.services.naming import resolve_tag_names

OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
WRITTEN: dict[str, Any] = {"required": False, "write_only": True}


class EntryTagSerializer(StrictSerializer):
    id = fields.Id()
    name = fields.Text()
    color = fields.Text()


class EntryCategorySerializer(StrictSerializer):
    id = fields.Uuid()
    name = fields.Text()
    color = fields.Text()


class ManyEntries(BulkListSerializer):
    def to_representation(self, data: Any) -> list[Any]:
        entries = list(data)
        Entry.load_tags(entries)
        Entry.load_categories(entries)
        return super().to_representation(entries)


class EntrySerializer(PointsAtCategories):
    model = Entry
    wrapper = "entry"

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
    account = fields.Text(
        **OPTIONAL, schema={"maxLength": limits.ACCOUNT_NAME_LENGTH}, example="Current account"
    )
    tags = EntryTagSerializer(many=True, read_only=True)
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
    import_id = fields.Id(read_only=True, allow_null=True)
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

    def to_representation(self, entry: Entry) -> dict[str, Any]:
        category = entry.category
        return {
            "id": str(entry.pk),
            "date": entry.date,
            "description": entry.description,
            "notes": entry.notes,
            "amount": None if entry.amount is None else format_amount(entry.amount),
            "currency": entry.currency,
            "minutes": entry.minutes,
            "category": category
            and {"id": category.uuid, "name": category.name, "color": category.color},
            "account": entry.account,
            "tags": [{"id": str(t.id), "name": t.name, "color": t.color} for t in entry.tag_rows],
            "external_id": entry.external_id,
            "source_url": entry.source_url or None,
            "user_id": entry.user_id and str(entry.user_id),
            "import_id": entry.imported_by_id and str(entry.imported_by_id),
            "billable": entry.billable,
            "invoiced_at": entry.invoiced_at,
            "approved_at": entry.approved_at,
            "approved_by_id": entry.approved_by_id and str(entry.approved_by_id),
            "created_at": entry.created_at,
            "updated_at": entry.updated_at,
        }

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


class EntryBulkSerializer(StrictSerializer):
    entries = EntrySerializer(many=True)


class EntryBulkResultSerializer(StrictSerializer):
    created = fields.Integer()
    skipped = fields.Integer(help_text="Entries whose `external_id` was known.")
    entries = EntrySerializer(many=True, help_text="Those that were created.")
