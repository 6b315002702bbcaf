from typing import Any
from uuid import UUID

from accounts.base.serializers import RowSerializer
from compat.sure.ids import row_uuid
from core import fields
from core.errors import BadRequest
from core.json import Json


class RowId(fields.Uuid):
    """The UUID of a tag or a transaction, which stands for its integer id."""

    def __init__(self, noun: str, **options: Any) -> None:
        super().__init__(**options)
        self.noun = noun

    def to_representation(self, value: int) -> UUID:
        return row_uuid(self.context["view"].family, self.noun, value)


class SureRowSerializer(RowSerializer):
    # The fields for which a null or an empty text means that they were not sent.
    skipped_if_blank: tuple[str, ...] = ()

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        sent = data.get(self.wrapper, data)
        if not (sent and isinstance(sent, dict)):
            raise BadRequest(f'The body must have the fields, as in {{"{self.wrapper}": {{…}}}}')
        return super().to_internal_value({self.wrapper: self.translate(sent)})

    def translate(self, sent: dict[str, Json]) -> dict[str, Json]:
        """The request's fields, less those that Sure passes over."""
        skipped = [name for name in self.skipped_if_blank if sent.get(name) in (None, "")]
        return {name: value for name, value in sent.items() if name not in skipped}
