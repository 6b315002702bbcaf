import re
from collections.abc import Iterator
from itertools import islice

from categories.serializers import CategoryId, PointsAtCategories
from core import fields, limits
from core.json import Json
from core.serializers import NAMED_SLIPS
from core.text import excerpt
from entries.filters import EntryFilter
from entries.models import Rule
from entries.models.rule import CONDITIONS, LAST_POSITION

NARROWING = [name for name in CONDITIONS if name != "unless_words"]
# From a word in a field's name to the conditions that it may have been meant for.
MEANT_BY_WORD = {
    "unless": "unless_words",
    "contains": "description_contains",
    "words": "words",
    **dict.fromkeys(("start", "since", "after", "from"), "from"),
    **dict.fromkeys(("end", "until", "before", "to"), "to"),
    **dict.fromkeys(("date", "dates"), "from and to"),
    **dict.fromkeys(("account", "accounts"), "account"),
    **dict.fromkeys(("merchant", "merchants", "payee"), "merchant"),
    **dict.fromkeys(("currency", "currencies"), "currency"),
    **dict.fromkeys(("category", "categories"), "if_category_id or set_category_id"),
    **dict.fromkeys(("tag", "tags"), "add_tag_ids"),
    **dict.fromkeys(("minutes", "hours"), ""),
    "min": "min_amount",
    "max": "max_amount",
    "amount": "min_amount and max_amount",
    **dict.fromkeys(("if", "condition", "conditions", "filter", "match", "regex"), ""),
}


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
    merchant = fields.Text(
        required=False, allow_null=True, help_text="Only this merchant's entries."
    )
    locals()["from"] = fields.Date(
        source="from_date", required=False, allow_null=True, help_text="The first day, inclusive."
    )
    to = fields.Date(
        source="to_date", required=False, allow_null=True, help_text="The last day, inclusive."
    )
    currency = fields.Text(required=False, allow_null=True, help_text="An ISO 4217 code.")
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

    def slips(self, data: dict[str, Json]) -> Iterator[tuple[str, str]]:
        """The unknown names that may be conditions, without which the rule would match too much."""
        sources = {name: field.source for name, field in self.fields.items()}
        sent = {sources[name]: value for name, value in data.items() if name in sources}
        values = (sent.get(name, getattr(self.instance, name, None)) for name in NARROWING)
        has_none = all(value in (None, [], "") for value in values)
        yield from self.unknown_names(data, all_of_them=has_none)
        for name in islice((name for name in data if name not in sources), NAMED_SLIPS):
            words = re.split("[_ .-]", excerpt(name).lower())
            meant = [MEANT_BY_WORD[word] for word in MEANT_BY_WORD if word in words]
            if meant and meant[0]:
                yield excerpt(name), f"is not a field (did you mean {meant[0]}?)"
            elif meant or name in EntryFilter.base_filters:
                yield excerpt(name), "is not a condition that a rule can have"
