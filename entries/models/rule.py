from collections.abc import Iterator, Sequence
from typing import Any, Self

from django.core.validators import MaxValueValidator
from django.db import models

from accounts.base.models import Clash, FamilyModel
from categories.models import Category
from core import limits
from core.amounts import AmountField
from core.names import clean_name, text_key
from core.parsing import invalid, parse_id, parse_list, parse_text
from core.text import validate_length
from entries.models.tagging import tag_clashes

PHRASE_LENGTH = 255
LAST_POSITION = 1_000_000_000


def parse_phrase(value: object) -> str:
    phrase = parse_text(value)
    validate_length(phrase, PHRASE_LENGTH)
    if not text_key(phrase).strip():
        raise invalid("can't have a blank phrase, which every description contains")
    return phrase


class Rule(FamilyModel):
    """Tags and categorises the entries that meet all of its conditions, as they arrive."""

    name = models.CharField(max_length=255)
    enabled = models.BooleanField(default=True)
    position = models.PositiveIntegerField(
        blank=True,
        validators=[MaxValueValidator(LAST_POSITION)],
        help_text="Rules run from the lowest. If empty, it goes last.",
    )
    description_contains = models.JSONField(
        default=list, blank=True, help_text="Any of these, ignoring case and accents."
    )
    min_amount = AmountField(null=True, blank=True)
    max_amount = AmountField(null=True, blank=True)
    if_category = models.ForeignKey(
        Category, models.DO_NOTHING, "+", null=True, blank=True, help_text="With its subcategories."
    )
    add_tag_ids = models.JSONField("add tags", default=list, blank=True)
    set_category = models.ForeignKey(
        Category, models.DO_NOTHING, "+", null=True, blank=True, help_text="Where there is none."
    )

    most_in_family = limits.RULES_IN_FAMILY

    tidy_name = staticmethod(clean_name)

    class Meta:
        ordering = ["position", "id"]
        indexes = [
            # The list, and the order in which rules run.
            models.Index(fields=["family", "position", "id"], name="rule_in_order"),
        ]

    def __str__(self) -> str:
        return self.name

    def tidy_description_contains(self, phrases: Any) -> list[str]:
        return parse_list(phrases, parse_phrase, limits.RULE_PHRASES)

    def tidy_add_tag_ids(self, ids: Any) -> list[int]:
        return parse_list(ids, parse_id)

    @classmethod
    def clashes(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clashes(rows)
        wishes = [(row, row.add_tag_ids) for row in rows if row.proposes("add_tag_ids")]
        yield from tag_clashes(rows[0].family_id, wishes, "add_tag_ids")
        for row in rows:
            least, most = row.min_amount, row.max_amount
            sound = row.is_sound("min_amount") and row.is_sound("max_amount")
            if sound and least is not None and most is not None and least > most:
                yield Clash(row, "max_amount", invalid("can't be below the min amount"))

    @classmethod
    def before_store(cls, rows: Sequence[Self]) -> None:
        super().before_store(rows)
        if unplaced := [row for row in rows if row.position is None]:
            rules = cls.objects.filter(family_id=rows[0].family_id)
            last = rules.aggregate(last=models.Max("position", default=0))["last"]
            for position, row in enumerate(unplaced, last + 1):
                row.position = position
