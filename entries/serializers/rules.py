from collections.abc import Iterator
from typing import Any

from categories.serializers import CategoryId, PointsAtCategories
from core import fields, limits
from core.text import excerpt
from entries.models import Rule
from entries.models.rule import LAST_POSITION

CONDITIONS = (
    "description_contains",
    "words",
    "account",
    "min_amount",
    "max_amount",
    "if_category_id",
)
PARTS_OF_CONDITIONS = [(set(name.split("_")), name) for name in ("unless_words", *CONDITIONS)]


class RuleSerializer(PointsAtCategories):
    model = Rule
    wrapper = "rule"

    id = fields.Id(read_only=True)
    name = fields.Text(example="Supermarkets")
    enabled = fields.Boolean(required=False, example=True)
    position = fields.Integer(
        most=LAST_POSITION, required=False, help_text="Rules run from the lowest. By default, last."
    )
    description_contains = fields.ListOf(
        fields.Text(),
        required=False,
        help_text="Any of these, ignoring case and accents.",
        example=["market"],
    )
    words = fields.ListOf(
        fields.Text(),
        required=False,
        help_text="Any of these phrases, as whole words, in the description or notes.",
        example=[],
    )
    unless_words = fields.ListOf(
        fields.Text(), required=False, help_text="None of these phrases.", example=["stock market"]
    )
    account = fields.Text(required=False, allow_null=True, help_text="Only this account's entries.")
    min_amount = fields.Amount(required=False, allow_null=True)
    max_amount = fields.Amount(required=False, allow_null=True)
    if_category_id = CategoryId(help_text="With its subcategories.")
    add_tag_ids = fields.ListOf(
        fields.Id(), most=limits.TAGS_ON_ENTRY, required=False, example=["1"]
    )
    set_category_id = CategoryId(help_text="Where there is none, unless it may overwrite.")
    overwrite_category = fields.Boolean(required=False, example=False)
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    def slips(self, data: dict[str, Any]) -> Iterator[tuple[str, str]]:
        """A condition that was passed over would leave the rule matching far too much."""
        values = (data.get(name, getattr(self.instance, name, None)) for name in CONDITIONS)
        has_none = all(value in (None, [], "") for value in values)
        yield from self.unknown_names(data, all_of_them=has_none)
        # Such as `contains` or `amount_max`, which are too far from their field to pass for a typo.
        for words, meant in PARTS_OF_CONDITIONS:
            for name in data.keys() - self.fields.keys() if meant not in data else ():
                if words.issuperset(name.split("_")):
                    yield excerpt(name), f"is not a field (did you mean {meant}?)"
