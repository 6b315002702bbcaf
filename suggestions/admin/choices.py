"""The categories and tags that one click takes, on the review page and on an entry's form."""

from typing import NamedTuple

from categories.admin import category_label
from categories.models import Category
from core.text import excerpt
from suggestions.suggester import CATEGORIES, LIKELY, Suggestion
from suggestions.voting import SURE
from tags.admin.chips import chip
from tags.models import Tag

# Below this, a suggestion is noise.
WORTH_SHOWING = 0.15


class Choice(NamedTuple):
    """A category on offer. It is unsaved if choosing it is to make it."""

    category: Category
    reason: str
    # Whether Enter may take it.
    is_likely: bool
    # A hint has none.
    confidence: float | None = None

    @property
    def label(self) -> str:
        return category_label(self.category)

    @property
    def percent(self) -> str:
        return "" if self.confidence is None else f"{self.confidence:.0%}"

    @property
    def is_sure(self) -> bool:
        return (self.confidence or 0) >= SURE


class TagChoice(NamedTuple):
    tag: Tag
    chip: str
    # Whether it comes ticked.
    is_likely: bool


def tag_choices(suggestion: Suggestion) -> list[TagChoice]:
    """The suggested tags, unless they rest on the family's habits alone."""
    tags = suggestion.tags if suggestion.similar else []
    return [TagChoice(tag, chip(tag), confidence >= LIKELY) for tag, confidence in tags]


def learnt_choices(suggestion: Suggestion) -> list[Choice]:
    return [
        Choice(category, reason_for(category, suggestion), confidence >= LIKELY, confidence)
        for category, confidence in suggestion.categories
        if confidence >= WORTH_SHOWING
    ]


def reason_for(category: Category, suggestion: Suggestion) -> str:
    for entry in suggestion.similar:
        if entry.category_id == category.pk:
            return f"Like “{excerpt(entry.description, 40)}” on {entry.date}"
    return "Usual for such entries"


def best_choices(learnt: list[Choice], hinted: list[Choice]) -> list[Choice]:
    """What was learnt and is likely, then hints unless that is sure, then the rest."""
    likely = [choice for choice in learnt if choice.is_likely]
    choices: dict[int, Choice] = {}
    for choice in likely + ([] if likely and likely[0].is_sure else hinted) + learnt:
        choices.setdefault(choice.category.pk, choice)
    return list(choices.values())[:CATEGORIES]
