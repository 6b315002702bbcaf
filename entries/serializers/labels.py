from core import fields
from core.serializers import StrictSerializer
from entries.models.labels import NAME_LENGTH


class EntryLabelSerializer(StrictSerializer):
    name = fields.Text(example="Household")
    aliases = fields.ListOf(
        fields.Text(), help_text="Its former names, which still lead to it.", example=["55501234"]
    )
    entries_count = fields.Integer()
    last_date = fields.Date(allow_null=True, help_text="That of its latest entry.")


# Each list has a component of its own, as its rows stand under its own name.
class AccountSerializer(EntryLabelSerializer):
    pass


class MerchantSerializer(EntryLabelSerializer):
    pass


class LabelRenameSerializer(StrictSerializer):
    name = fields.Text(help_text="A name or an alias.", example="55501234")
    new_name = fields.Text(
        schema={"maxLength": NAME_LENGTH},
        help_text="If the family has this name already, the two are merged.",
        example="Household",
    )
