from collections.abc import Iterator

from core import fields, limits
from core.json import Json
from core.serializers import StrictSerializer
from entries.serializers.entries import WRITTEN, EntrySerializer
from entries.serializers.slips import entry_slips
from entries.services.naming import Values, resolve_names
from entries.services.splits import FEWEST_PARTS, MOST_PARTS, Part


class SplitPartSerializer(StrictSerializer):
    """What a part leaves out comes from the entry."""

    amount = fields.Amount(required=False, allow_null=True, example="-21.25")
    minutes = fields.Integer(most=limits.MINUTES, required=False, allow_null=True)
    category_id = fields.Uuid(required=False, allow_null=True)
    category_name = fields.Text(required=False, allow_null=True, help_text="Or by name or alias.")
    tag_ids = fields.ListOf(fields.Id(), most=limits.TAGS_ON_ENTRY, **WRITTEN)
    tag_names = fields.ListOf(fields.Text(), most=limits.TAGS_ON_ENTRY, **WRITTEN)
    create_tags = fields.Boolean(**WRITTEN)
    create_category = fields.Boolean(**WRITTEN)
    notes = fields.OptionalText(schema={"maxLength": limits.NOTES_LENGTH})

    def slips(self, data: dict[str, Json]) -> Iterator[tuple[str, str]]:
        return entry_slips(data, self.fields.keys())


class EntrySplitSerializer(StrictSerializer):
    parts = SplitPartSerializer(
        many=True, help_text=f"{FEWEST_PARTS} to {MOST_PARTS}, which add up to the entry exactly."
    )
    parts.example = [{"amount": "-30.00"}, {"amount": "-12.50", "notes": "Gift"}]


class EntrySplitResultSerializer(StrictSerializer):
    entries = EntrySerializer(many=True, help_text="The parts. The first has the entry's id.")


def parts_to_make(family_id: int, sent: list[Values]) -> list[Part]:
    resolve_names(family_id, [(f"parts[{place}].", values) for place, values in enumerate(sent)])
    return [Part(**values) for values in sent]
