"""Turns votes into suggestions: named categories and tags, and the entries that explain them."""

import datetime
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import Generic, NamedTuple, TypeVar

from accounts.abstract_models import FamilyModel
from categories.models import Category
from core.prepared import prepared
from entries.merchants.assignment import MerchantFinder
from entries.models import Entry
from entries.models.labels import MERCHANT
from suggestions.budget import histories
from suggestions.index import Size
from suggestions.texts import read_text
from suggestions.voting import SURE, Tally, best, vote
from tags.models import Tag

CATEGORIES, TAGS, SIMILAR = 3, 10, 3
TAG_WORTH_ADDING = 0.4
# More likely right than wrong.
LIKELY = 0.5
REMEMBERED_ANSWERS = 1_000

Model = TypeVar("Model", bound=FamilyModel)


class Question(NamedTuple):
    """What is known of an entry that a suggestion is for."""

    description: str
    amount: Decimal | None = None
    minutes: int | None = None
    # None for the day of the family's newest labelled entry.
    date: datetime.date | None = None
    merchant: str | None = None


class Guess(NamedTuple):
    """A suggestion in ids. Its categories and tags map to their confidences, best first."""

    categories: dict[int, float]
    tags: dict[int, float]
    similar_ids: list[int]

    def sure_category_id(self, least: float = SURE) -> int | None:
        return next((pk for pk, confidence in self.categories.items() if confidence >= least), None)

    def likely_tag_ids(self) -> tuple[int, ...]:
        return tuple(pk for pk, confidence in self.tags.items() if confidence >= LIKELY)


class Suggested(NamedTuple, Generic[Model]):
    row: Model
    confidence: float


class Suggestion(NamedTuple):
    categories: list[Suggested[Category]]
    tags: list[Suggested[Tag]]
    similar: list[Entry]


class Suggester:
    """Answers one request's questions from what a family had stored by this revision."""

    def __init__(self, family_id: int, revision: int, least_tag: float = TAG_WORTH_ADDING) -> None:
        self.family_id, self.least_tag = family_id, least_tag
        history = histories.get(family_id, revision)
        self.habits, self.bars = history.habits(), history.bars()
        self.neighbours = lru_cache(REMEMBERED_ANSWERS)(history.neighbours)
        self.season = cache(history.season)

    @property
    def knows_nothing(self) -> bool:
        return not self.habits.recent

    def guess(self, question: Question) -> Guess:
        if self.knows_nothing:
            return Guess({}, {}, [])
        neighbours = self.neighbours(read_text(question.description, question.merchant))
        tally = vote(neighbours, self.habits, Size.of(question.amount, question.minutes))
        categories = best(self.bars.applied(tally.categories, neighbours))
        day = question.date.toordinal() if question.date else self.habits.recent[0].day
        tags = self.in_season(best(tally.tags, self.least_tag), [day])
        return Guess(categories, tags, explaining_ids(tally, next(iter(categories), None)))

    def guess_for_all(self, sample: Sequence[Question], days: Collection[int]) -> Guess:
        """One guess for several entries, given some of them and the days of all.

        A confidence is then the share of the entries that it should be right for.
        """
        guesses = [self.guess(question) for question in sample]
        categories = best(mean([guess.categories for guess in guesses]))
        tags = best(mean([guess.tags for guess in guesses]), self.least_tag)
        first_id = next(iter(categories), 0)
        typical = max(guesses, key=lambda guess: guess.categories.get(first_id, 0))
        return Guess(categories, self.in_season(tags, days), typical.similar_ids)

    def in_season(self, tags: dict[int, float], days: Iterable[int]) -> dict[int, float]:
        """Those of the tags that fit all of the days."""
        return {pk: tags[pk] for pk in tags if all(map(self.season(pk).includes, days))}

    def name(self, guesses: Sequence[Guess]) -> list[Suggestion]:
        """The guesses with their rows, in three queries. An archived or deleted row is left out."""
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

    def rows(self, model: type[Model], ids: Collection[int], *columns: str) -> dict[int, Model]:
        if not ids:
            return {}
        names, query = rows_query(model, columns)
        rows = (model.from_db("default", names, values) for values in query(self.family_id, ids))
        return {row.pk: row for row in rows}

    def suggest(self, question: Question) -> Suggestion:
        """The suggestion for an entry that is not stored, with the merchant that it would get."""
        if question.merchant:
            (merchant,) = MERCHANT.spellings(self.family_id, [question.merchant]).values()
            question = question._replace(merchant=merchant)
        elif question.amount is not None or question.minutes is None:
            (found,) = MerchantFinder(self.family_id).find([question.description])
            question = question._replace(merchant=found.name)
        return self.name([self.guess(question)])[0]


@cache
def rows_query(model: type[FamilyModel], columns: tuple[str, ...]) -> tuple[list[str], prepared]:
    """`only(*columns)` by family and ids. Building it anew would take a third of an answer."""
    fields = model._meta.concrete_fields
    names = [f.attname for f in fields if f.primary_key or f.attname in columns or not columns]
    return names, prepared(
        lambda family, ids: model.objects.filter(family=family, pk__among=ids).values_list(*names)
    )


def present(confidences: dict[int, float], rows: dict[int, Model]) -> list[Suggested[Model]]:
    return [Suggested(rows[pk], confidence) for pk, confidence in confidences.items() if pk in rows]


def explaining_ids(tally: Tally, category_id: int | None) -> list[int]:
    """The ids of the strongest voters, those for the best category first."""
    examples = [voter.example for voter in tally.voters]
    examples.sort(key=lambda example: example.category_id != category_id)
    return [example.entry_id for example in examples[:SIMILAR]]


def mean(all_confidences: Sequence[dict[int, float]]) -> dict[int, float]:
    sums: Counter[int] = Counter()
    for confidences in all_confidences:
        sums.update(confidences)
    return {pk: total / len(all_confidences) for pk, total in sums.items()}
