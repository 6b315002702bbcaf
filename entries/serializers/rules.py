from categories.serializers import CategoryId, PointsAtCategories
from core import fields, limits
from entries.models import Rule
from entries.models.rule import LAST_POSITION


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
    min_amount = fields.Amount(required=False, allow_null=True)
    max_amount = fields.Amount(required=False, allow_null=True)
    if_category_id = CategoryId(help_text="With its subcategories.")
    add_tag_ids = fields.ListOf(
        fields.Id(), most=limits.TAGS_ON_ENTRY, required=False, example=["1"]
    )
    set_category_id = CategoryId(help_text="Only where there is none.")
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)
