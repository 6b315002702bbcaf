"""Turns votes into suggestions: named categories and tags, and the entries that explain them."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from categories.models import Category
from core.prepared import prepared
from entries.models import Entry
from suggestions.budget import histories
from suggestions.index import Size
from suggestions.merchants import read_description
from suggestions.voting import SURE, Tally, best, vote
from tags.models import Tag

CATEGORIES, TAGS, SIMILAR = 3, 10, 3
TAG_WORTH_ADDING = 0.4
REMEMBERED_ANSWERS = 1_000


class Guess(NamedTuple):
    """A suggestion in ids. Its categories and tags map to their confidences, best first."""

    categories: dict[int, float]
    tags: dict[int, float]
    similar_ids: list[int]

    def sure_category_id(self, least: float = SURE) -> int | None:
        return next((pk for pk, confidence in self.categories.items() if confidence >= least), None)


class Suggested(NamedTuple):
    # A category or a tag.
    row: Any
    confidence: float


class Suggestion(NamedTuple):
    categories: list[Suggested]
    tags: list[Suggested]
    similar: list[Entry]


class Suggester:
    """Answers one request's questions from what a family had stored by this revision."""

    def __init__(self, family_id: int, revision: int) -> None:
        self.family_id = family_id
        history = histories.get(family_id, revision)
        self.habits = history.habits()
        self.neighbours = lru_cache(REMEMBERED_ANSWERS)(history.neighbours)

    @property
    def knows_nothing(self) -> bool:
        return not self.habits.recent

    def guess(self, description: str, amount: Decimal | None, minutes: int | None) -> Guess:
        neighbours = self.neighbours(read_description(description))
        tally = vote(neighbours, self.habits, Size.of(amount, minutes))
        categories = best(tally.categories)
        tags = best(tally.tags, least=TAG_WORTH_ADDING)
        return Guess(categories, tags, explaining_ids(tally, next(iter(categories), None)))

    def name(self, guesses: Sequence[Guess]) -> list[Suggestion]:
        """At most three queries. What has been archived, or deleted just now, is left out."""
        category_ids = {pk for guess in guesses for pk in list(guess.categories)[:CATEGORIES]}
        categories = self.rows(Category, category_ids)
        tags = self.live_tags({pk for guess in guesses for pk in guess.tags})
        similar_ids = {pk for guess in guesses for pk in guess.similar_ids}
        entries = self.rows(Entry, similar_ids, "date", "description", "category_id")
        return [
            Suggestion(
                present(guess.categories, categories)[:CATEGORIES],
                present(guess.tags, tags)[:TAGS],
                [entries[pk] for pk in guess.similar_ids if pk in entries],
            )
            for guess in guesses
        ]

    def live_tags(self, ids: Collection[int]) -> dict[int, Tag]:
        rows = self.rows(Tag, ids, "name", "color", "text_color", "icon", "archived")
        return {pk: tag for pk, tag in rows.items() if not tag.archived}

    def rows(self, model: Any, ids: Collection[int], *columns: str) -> dict[int, Any]:
        if not ids:
            return {}
        names, query = rows_query(model, columns)
        rows = (model.from_db("default", names, values) for values in query(self.family_id, ids))
        return {row.pk: row for row in rows}

    def suggest(self, description: str, amount: Decimal | None, minutes: int | None) -> Suggestion:
        return self.name([self.guess(description, amount, minutes)])[0]


@cache
def rows_query(model: Any, columns: tuple[str, ...]) -> tuple[list[str], prepared]:
    """`only(*columns)` by family and ids. Building it anew would take a third of an answer."""
    fields = model._meta.concrete_fields
    names = [f.attname for f in fields if f.primary_key or f.attname in columns or not columns]
    return names, prepared(
        lambda family, ids: model.objects.filter(family=family, pk__among=ids).values_list(*names)
    )


def present(confidences: dict[int, float], rows: dict[int, Any]) -> list[Suggested]:
    return [Suggested(rows[pk], confidence) for pk, confidence in confidences.items() if pk in rows]


def explaining_ids(tally: Tally, category_id: int | None) -> list[int]:
    """The strongest voters, those for the best category first."""
    examples = [voter.example for voter in tally.voters]
    examples.sort(key=lambda example: example.category_id != category_id)
    return [example.entry_id for example in examples[:SIMILAR]]


def average(guesses: Sequence[Guess]) -> Guess:
    """For several entries: a confidence becomes the share of them that it should be right for."""

    def mean(all_confidences: Iterable[dict[int, float]]) -> dict[int, float]:
        sums: Counter[int] = Counter()
        for confidences in all_confidences:
            sums.update(confidences)
        return {pk: total / len(guesses) for pk, total in sums.items()}

    categories = best(mean(guess.categories for guess in guesses))
    tags = best(mean(guess.tags for guess in guesses), least=TAG_WORTH_ADDING)
    first_id = next(iter(categories), 0)
    typical = max(guesses, key=lambda guess: guess.categories.get(first_id, 0))
    return Guess(categories, tags, typical.similar_ids)
