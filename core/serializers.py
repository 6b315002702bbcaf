from typing import Any

from rest_framework import serializers

from core import limits
from core.fields import BLANK


class BulkListSerializer(serializers.ListSerializer):
    """The objects of a bulk request."""

    default_error_messages = {
        **BLANK,
        "not_a_list": "must be a list",
        "max_length": "has too many items (maximum is {max_length:,})",
    }

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **{"max_length": limits.BULK_ITEMS, **options})


class StrictSerializer(serializers.Serializer):
    """A JSON object."""

    default_error_messages = {**BLANK, "invalid": "must be an object"}

    class Meta:
        list_serializer_class = BulkListSerializer

    @classmethod
    def read(cls, data: Any, **options: Any) -> dict[str, Any]:
        serializer = cls(data=data, **options)
        serializer.is_valid(raise_exception=True)
        return serializer.validated_data
