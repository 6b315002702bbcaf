from collections.abc import Mapping
from typing import Any

from core import fields, limits
from core.parsing import invalid
from core.serializers import StrictSerializer
from core.text import validate_length
from entries.models.labels import MERCHANT
from entries.serializers.changes import Filters
from entries.serializers.totals import Amounts
from suggestions.suggester import Question
from suggestions.voting import SURE


class Confidence(fields.Parsed):
    json_schema = {"type": "number", "minimum": 0, "maximum": 1}

    def to_internal_value(self, data: float | str) -> float:
        try:
            confidence = float(data)
        except (TypeError, ValueError, OverflowError):
            confidence = -1
        if isinstance(data, bool) or not 0 <= confidence <= 1:
            raise invalid("must be a number from 0 to 1")
        return confidence


class QuestionSerializer(StrictSerializer):
    description = fields.Text(help_text="As the bank or a person wrote it.")
    amount = fields.Amount(required=False, help_text="Negative for money going out.")
    minutes = fields.Integer(most=limits.MINUTES, required=False)
    date = fields.Date(
        required=False, help_text="By default, that of the family's newest labelled entry."
    )
    merchant = fields.Text(required=False, help_text="By default, it is read from the description.")

    def validate_merchant(self, merchant: str) -> str | None:
        return MERCHANT.clean(merchant)

    def validate_description(self, description: str) -> str:
        validate_length(description, limits.DESCRIPTION_LENGTH)
        return description

    @classmethod
    def question(cls, data: Mapping[str, object]) -> Question:
        return Question(**cls.read(data))


class SuggestedCategorySerializer(StrictSerializer):
    id = fields.Uuid(source="row.uuid")
    name = fields.Text(source="row.name", example="Groceries")
    confidence = Confidence(help_text="How likely it is to be right.", example=0.93)


class SuggestedTagSerializer(StrictSerializer):
    id = fields.Id(source="row.pk")
    name = fields.Text(source="row.name", example="weekly shop")
    confidence = Confidence(help_text="How likely it is to be right.", example=0.81)


class SimilarEntrySerializer(StrictSerializer):
    id = fields.Id()
    date = fields.Date()
    description = fields.Text(example="CORNER MARKET 0412")


class SuggestionSerializer(StrictSerializer):
    categories = SuggestedCategorySerializer(many=True, help_text="Up to three, the best first.")
    tags = SuggestedTagSerializer(many=True, help_text="Those worth adding.")
    similar = SimilarEntrySerializer(many=True, help_text="Up to three entries that explain them.")


class ReviewGroupSerializer(StrictSerializer):
    label: Any = fields.Text(help_text="The merchant, or else a description.")
    merchant = fields.Text(allow_null=True, example="Corner Market")
    entries = fields.Integer()
    amounts = Amounts(help_text="By currency.", example={"USD": "-42.50"})
    entry_ids = fields.ListOf(fields.Id(), help_text="Newest first.")
    categories = SuggestedCategorySerializer(many=True)
    tags = SuggestedTagSerializer(many=True)


class TransferSerializer(StrictSerializer):
    from_id = fields.Id(source="sent.pk", help_text="The entry of the money going out.")
    to_id = fields.Id(source="received.pk", help_text="The entry of the money coming in.")


class TransfersSerializer(StrictSerializer):
    transfers = TransferSerializer(many=True, help_text="Newest first.")


class ReviewAcceptSerializer(StrictSerializer):
    min_confidence = Confidence(default=SURE, help_text="Of an entry's best category.")
    filter = Filters(required=False, example={"search": "market"})
    dry_run = fields.Boolean(default=False, help_text="Only count.")
