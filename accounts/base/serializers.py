from collections.abc import Collection, Sequence
from copy import deepcopy
from functools import cache
from typing import Any, ClassVar, TypeVar
from uuid import UUID

from django.core.exceptions import ValidationError
from rest_framework.fields import Field

from accounts.abstract_models import FamilyModel
from accounts.abstract_models.lookups import rows_among
from core.checked import CheckedModel
from core.errors import refusal, renaming
from core.ignored import pass_over
from core.json import Json, dumps, loads
from core.parsing import missing
from core.serializers import StrictSerializer, objects_in

Row = TypeVar("Row", bound=FamilyModel)


def rows_by_id(
    model: type[Row], family_id: int, ids: Collection[int | UUID], field: str
) -> list[Row]:
    """The family's rows that a request names by their public ids, in that order."""
    rows = rows_among(model, family_id, model.public_id, ids)
    found = {getattr(row, model.public_id): row for row in rows}
    if any(public_id not in found for public_id in ids):
        raise ValidationError({field: missing()})
    return [found[public_id] for public_id in ids]


class RowSerializer(StrictSerializer):
    """Puts a request's fields on a model, which checks and stores them."""

    model: ClassVar[type[CheckedModel]]
    # The key that a request may wrap the fields in, as in {"tag": {…}}.
    wrapper: ClassVar[str] = ""
    # The options that a request may send beside the wrapper, for the view to read.
    beside_wrapper: ClassVar[tuple[str, ...]] = ()
    # The fields that only a create can set.
    fixed_fields: ClassVar[tuple[str, ...]] = ()

    @property
    def family_id(self) -> int:
        return self.context["caller"].family_id

    def to_internal_value(self, data: Json) -> dict[str, Any]:
        if self.wrapper and isinstance(data, dict) and self.wrapper in data:
            pass_over(data, (self.wrapper, *self.beside_wrapper))
            data = data[self.wrapper]
            if not isinstance(data, dict):
                raise refusal(self.wrapper, "must be an object")
        if self.instance is not None and isinstance(data, dict):
            # What was read can be sent back: a worked-out value, say, must not become a set one.
            shown = loads(dumps(self.to_representation(self.instance)))
            data = {name: value for name, value in data.items() if shown.get(name, ...) != value}
            if fixed := [name for name in self.fixed_fields if name in data]:
                raise refusal(fixed[0], "can't be changed")
        return super().to_internal_value(data)

    def model_names(self) -> dict[str, str]:
        """The request's name for each of the model's fields."""
        sources = {str(f.source): name for name, f in self.fields.items() if not f.read_only}
        columns = self.model._meta.fields
        return {
            column.name: sources[column.attname] for column in columns if column.attname in sources
        }

    def assign(self, rows: Sequence[Any], values: Sequence[dict[str, Any]]) -> None:
        """Puts values on rows, many at once, so that what a subclass looks up costs one query."""
        for row, row_values in zip(rows, values, strict=True):
            for name, value in row_values.items():
                setattr(row, name, value)

    def new_row(self) -> Any:
        return self.model(family_id=self.family_id)  # type: ignore[misc]

    def build(self, values: Sequence[dict[str, Any]]) -> list[Any]:
        """New rows, not yet checked or stored."""
        rows = [self.new_row() for _ in values]
        self.assign(rows, values)
        return rows

    def create(self, validated_data: dict[str, Any]) -> Any:
        return self.update(self.new_row(), validated_data)

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        with renaming(self.model_names()):
            self.assign([instance], [validated_data])
            instance.save()
        return instance


class SparseSerializer(RowSerializer):
    """Reads a request with only the fields that it sent, as the rest took a tenth of a write.

    So its `to_representation` must do without `fields`.
    """

    @classmethod
    @cache
    def all_fields(cls) -> dict[str, Field]:
        return RowSerializer.get_fields(cls())

    def get_fields(self) -> dict[str, Field]:
        known, sent = self.all_fields(), self.names_in(getattr(self.root, "initial_data", None))
        # The message for an unknown name may offer any field.
        wanted = sent if sent and sent <= known.keys() else known
        return {name: deepcopy(f) for name, f in known.items() if name in wanted or f.required}

    def names_in(self, body: Json) -> set[str]:
        """The names in a body and inside its wrappers, such as `tag` and `tags`, but for those."""
        wrappers = {self.wrapper, str(self.model._meta.verbose_name_plural)}
        names: set[str] = set()
        for item in objects_in(body):
            names.update(item, *(self.names_in(item[name]) for name in item.keys() & wrappers))
        return names - wrappers
