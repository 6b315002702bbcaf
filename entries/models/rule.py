from collections.abc import Iterator, Sequence
from typing import Self

from django.core.validators import MaxValueValidator
from django.db import models

from accounts.abstract_models import Clash, FamilyModel
from categories.models import Category
from core import limits
from core.amounts import AmountField
from core.currencies import validate_currency
from core.names import clean_name, text_key
from core.parsing import invalid, parse_id, parse_list, parse_text
from core.text import validate_length
from core.words import split_words
from entries.models.labels import LABELS, Label
from entries.models.tagging import tag_clashes

PHRASE_LENGTH = 255
LAST_POSITION = 1_000_000_000
# The columns that choose which entries a rule matches.
CONDITIONS = (
    *("description_contains", "words", "unless_words", "account", "merchant"),
    *("from_date", "to_date", "currency", "min_amount", "max_amount", "if_category_id"),
)
# The lower and upper bound of each range, and what is said if they cross.
RANGES = (
    ("min_amount", "max_amount", "can't be below the min amount"),
    ("from_date", "to_date", "can't be before the first day"),
)


def parse_phrase(value: object) -> str:
    phrase = parse_text(value)
    validate_length(phrase, PHRASE_LENGTH)
    if not text_key(phrase).strip():
        raise invalid("can't have a blank phrase, which every description contains")
    return phrase


def parse_words(value: object) -> str:
    phrase = parse_text(value)
    validate_length(phrase, PHRASE_LENGTH)
    if not split_words(text_key(phrase)):
        raise invalid("can't have a phrase with no letter or digit")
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
    words = models.JSONField(
        default=list,
        blank=True,
        help_text="Any of these phrases, as whole words, in the description or notes.",
    )
    unless_words = models.JSONField(
        default=list, blank=True, help_text="None of these phrases, found in the same way."
    )
    account = models.CharField(  # noqa: DJ001 (as on an entry)
        max_length=limits.ACCOUNT_NAME_LENGTH,
        null=True,
        blank=True,
        help_text="Only entries of this account.",
    )
    merchant = models.CharField(  # noqa: DJ001
        max_length=limits.ACCOUNT_NAME_LENGTH,
        null=True,
        blank=True,
        help_text="Only entries of this merchant.",
    )
    from_date = models.DateField("from", null=True, blank=True, help_text="The first day.")
    to_date = models.DateField("to", null=True, blank=True, help_text="The last day.")
    currency = models.CharField(  # noqa: DJ001
        max_length=3,
        null=True,
        blank=True,
        validators=[validate_currency],
        help_text="Only entries in this currency.",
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
    overwrite_category = models.BooleanField(
        default=False, help_text="Set the category even where there is one."
    )

    most_in_family = limits.RULES_IN_FAMILY
    # Set by a merge, a delete or an undo, which must go through even if it leaves the rule idle.
    may_be_idle = False

    clean_name = staticmethod(clean_name)
    clean_account = clean_merchant = staticmethod(Label.clean)

    class Meta:
        ordering = ["position", "id"]
        indexes = [
            # The list, and the order in which rules run.
            models.Index(fields=["family", "position", "id"], name="rule_in_order"),
        ]

    def __str__(self) -> str:
        return self.name

    def clean_description_contains(self, phrases: list[str]) -> list[str]:
        return parse_list(phrases, parse_phrase, limits.RULE_PHRASES)

    def clean_words(self, phrases: list[str]) -> list[str]:
        return parse_list(phrases, parse_words, limits.RULE_PHRASES)

    clean_unless_words = clean_words

    def clean_currency(self, code: str) -> str | None:
        return code.upper() or None

    def clean_add_tag_ids(self, ids: list[int]) -> list[int]:
        return parse_list(ids, parse_id)

    @property
    def has_condition(self) -> bool:
        return any(getattr(self, name) not in (None, [], "") for name in CONDITIONS)

    @property
    def is_idle(self) -> bool:
        """Whether it asks for a category, only to set one where there is none."""
        only_sets_category = self.set_category_id and not self.add_tag_ids
        return bool(self.if_category_id and only_sets_category and not self.overwrite_category)

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        wishes = [(row, row.add_tag_ids) for row in rows if row.has_changed("add_tag_ids")]
        yield from tag_clashes(rows[0].family_id, wishes, "add_tag_ids")
        for row in rows:
            for lower, upper, message in RANGES:
                least, most = getattr(row, lower), getattr(row, upper)
                is_clean = {lower, upper}.isdisjoint(row.unclean_columns)
                if is_clean and None not in (least, most) and least > most:
                    yield Clash(row, upper, invalid(message))
            if row.is_idle and not (row.may_be_idle or (row.stored and row.stored.is_idle)):
                message = "must be on, as every entry that this rule matches has a category"
                yield Clash(row, "overwrite_category", invalid(message))

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        super().pre_save(rows)
        for label in LABELS:
            label.spell(rows)
        if unplaced := [row for row in rows if row.position is None]:
            rules = cls.objects.filter(family_id=rows[0].family_id)
            last = rules.aggregate(last=models.Max("position", default=0))["last"]
            for position, row in enumerate(unplaced, last + 1):
                row.position = position
