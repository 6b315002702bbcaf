"""The categories offered to a family that has few, and hints for the days before it has taught
anything. Hints come from ordinary English words, have no confidence, and are never sure."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from accounts.writes import family_write
from categories.models import Category, CategoryKind
from core.names import name_key
from entries.merchants.words import word_set
from suggestions.groups import Row
from suggestions.texts import read_text, words_of

EXPENSE, INCOME, TRANSFER = CategoryKind.EXPENSE, CategoryKind.INCOME, CategoryKind.TRANSFER


class Starter(NamedTuple):
    name: str
    kind: CategoryKind
    color: str
    # Words of a description that hint at it, beside those of its name.
    words: str


STARTERS = [
    Starter("Groceries", EXPENSE, "#4da568", "butcher foods grocer market mart supermarket"),
    Starter(
        "Eating out",
        EXPENSE,
        "#e99537",
        "bakery bar bistro burger cafe coffee deli diner eats grill pizza pub restaurant sushi",
    ),
    Starter("Shopping", EXPENSE, "#df4e92", "books clothing marketplace outlet shoes"),
    Starter("Housing", EXPENSE, "#805dee", "furniture hardware lettings mortgage property rent"),
    Starter(
        "Bills",
        EXPENSE,
        "#6471eb",
        "broadband electric energy insurance internet telecom utility water wireless",
    ),
    Starter(
        "Transport",
        EXPENSE,
        "#2f9bc4",
        "bus fuel garage gas metro oil parking petrol rail taxi toll train transit trip",
    ),
    Starter(
        "Health", EXPENSE, "#db5a54", "chemist clinic dental doctor gym hospital medical pharmacy"
    ),
    Starter("Personal care", EXPENSE, "#e88fb0", "barber beauty hair nails salon spa"),
    Starter("Leisure", EXPENSE, "#c44fe9", "cinema concert games museum theater theatre tickets"),
    Starter("Subscriptions", EXPENSE, "#a08cf0", "membership premium"),
    Starter("Travel", EXPENSE, "#61c9ea", "airline airport airways hostel hotel"),
    Starter("Gifts and giving", EXPENSE, "#eb5429", "charity donation florist"),
    Starter("Fees and taxes", EXPENSE, "#a1795a", "overdraft tax"),
    Starter("Salary", INCOME, "#1f9d8b", "payroll wages"),
    Starter("Other income", INCOME, "#6ad28a", "cashback dividend interest pension"),
    Starter("Transfers", TRANSFER, "#8a90a2", "savings tfr xfer"),
]
STARTER_WORDS = {name_key(starter.name): starter.words for starter in STARTERS}
STARTER_COLORS = {name_key(starter.name): starter.color for starter in STARTERS}
SHORTEST_NAME_WORD = 4
REFUND_WORDS = word_set("chargeback refund refunded return returned reversal")
# The "bill" of "shop.com/bill" says nothing about what was bought.
WEB_PATH = re.compile(r"(?<=\.com)/\S*", re.IGNORECASE)


def missing_starters(family_id: int) -> list[Starter]:
    taken = Category.find(family_id, STARTER_WORDS)
    return [starter for starter in STARTERS if name_key(starter.name) not in taken]


def add_starters(family_id: int) -> list[Category]:
    """Makes those that the family lacks, so that asking twice does no harm."""
    with family_write(family_id):
        return Category.objects.create_many(
            [
                Category(family_id=family_id, name=name, kind=kind, color=color)
                for name, kind, color, _ in missing_starters(family_id)
            ]
        )


def stem(word: str) -> str:
    return word.removesuffix("s")


class Hints:
    """Finds the categories that a description's words point to."""

    def __init__(self, categories: Sequence[Category]) -> None:
        """Give the most used category first: of two that claim a word, that one wins."""
        self.income = [category for category in categories if category.kind == INCOME]
        self.by_stem: dict[str, Category] = {}
        for category in reversed(categories):
            words = STARTER_WORDS.get(category.name_key, "").split()
            self.by_stem |= dict.fromkeys(map(stem, words), category)
        # A category's own name counts for more than the words of a starter.
        for category in reversed(categories):
            words = words_of(category.name)
            long_words = (word for word in words if len(word) >= SHORTEST_NAME_WORD)
            self.by_stem |= dict.fromkeys(map(stem, long_words), category)

    def find(self, row: Row) -> Iterator[tuple[Category, str, bool]]:
        """Categories, each with its reason, and whether that makes it likely."""
        words = read_text(WEB_PATH.sub("", row.description), row.merchant).words.split()
        for word in words:
            category = self.by_stem.get(stem(word))
            if category and (row.direction > 0 or category.kind != INCOME):
                yield category, f"It says “{word}”", True
        # A refund belongs with what was bought.
        if row.direction > 0 and REFUND_WORDS.isdisjoint(words):
            yield from ((category, "It is money in", False) for category in self.income)
