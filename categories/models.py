import uuid
from collections.abc import Iterator, Sequence
from typing import Self

from django.core.exceptions import ValidationError
from django.db import models

from accounts.abstract_models import AliasedModel, AliasKey, Clash
from categories.markup import strip_markup
from core import limits
from core.colors import validate_color
from core.names import clean_name, name_width
from core.parsing import invalid
from core.text import validate_length
from history.models import Operation

DEFAULT_COLOR = "#6B7280"
# Far more than any name with its markup, and little enough to strip quickly.
TYPED_NAME_LENGTH = 1_000


class CategoryKind(models.TextChoices):
    EXPENSE = "expense"
    INCOME = "income"
    TRANSFER = "transfer"


class Category(AliasedModel):
    uuid = models.UUIDField("UUID", default=uuid.uuid4, unique=True, editable=False)
    name = models.CharField(max_length=limits.IMPORTED_CATEGORY_NAME_LENGTH)
    name_encrypted = models.CharField(  # noqa: DJ001 (clients tell null from empty)
        max_length=1_000, null=True, blank=True, help_text="Kept for clients, and never read."
    )
    color = models.CharField(max_length=7, default=DEFAULT_COLOR, validators=[validate_color])
    icon = models.CharField(max_length=limits.CATEGORY_ICON_LENGTH, blank=True)
    kind = models.CharField(  # noqa: DJ001 (null is "not said")
        max_length=8,
        choices=CategoryKind,
        null=True,
        blank=True,
        help_text="If empty, its parent's; failing that, each entry goes by its amount's sign.",
    )
    parent = models.ForeignKey("self", models.DO_NOTHING, "children", null=True, blank=True)
    imported_by = models.ForeignKey(
        Operation, models.DO_NOTHING, "+", null=True, editable=False, db_index=False
    )

    public_id = "uuid"
    most_in_family = limits.CATEGORIES_IN_FAMILY
    # Set for a name that another product chose, which need only pass `check_name`.
    keeps_name = False

    class Meta(AliasedModel.Meta):
        verbose_name_plural = "categories"
        constraints = [
            *AliasedModel.Meta.constraints,
            models.CheckConstraint(
                condition=~models.Q(parent=models.F("id")), name="category_not_in_itself"
            ),
        ]

    @classmethod
    def branch(cls, category_id: int) -> list[int]:
        """The ids of a category and its subcategories."""
        return [
            category_id,
            *cls.objects.filter(parent_id=category_id).values_list("pk", flat=True),
        ]

    def clean_name(self, text: str) -> str:
        if self.keeps_name:
            return self.check_name(text)
        name = clean_name(text if len(text) > TYPED_NAME_LENGTH else strip_markup(text))
        if self.stored and name == self.stored.name:
            return name
        validate_length(name, limits.CATEGORY_NAME_LENGTH)
        if name_width(name) < limits.CATEGORY_NAME_MIN_LENGTH:
            message = f"is too short (minimum is {limits.CATEGORY_NAME_MIN_LENGTH} characters)"
            raise ValidationError(message, code="min_length")
        return self.check_name(name)

    def clean_kind(self, kind: str) -> str | None:
        return kind or None

    def clean_color(self, color: str) -> str:
        return color if color or self.stored else DEFAULT_COLOR

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        if not (moved := [row for row in rows if row.has_changed("parent_id") and row.parent_id]):
            return
        children = cls.objects.filter(family_id=rows[0].family_id).exclude(parent=None)
        parent_ids = dict(children.values_list("pk", "parent_id"))
        for row in moved:
            if row.parent_id == row.pk:
                yield Clash(row, "parent", invalid("can't be the category itself"))
            elif row.parent_id in parent_ids:
                yield Clash(row, "parent", invalid("can't be a subcategory: there are two levels"))
            elif row.pk and row.pk in parent_ids.values():
                yield Clash(row, "parent", invalid("can't be set on a category with subcategories"))


class CategoryAlias(AliasKey):
    named = models.ForeignKey(Category, models.DO_NOTHING, "alias_keys")
