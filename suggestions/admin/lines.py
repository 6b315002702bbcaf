"""What the review page shows: a line for each merchant, and for each entry of an opened one."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import blake2s
from typing import NamedTuple

from categories.admin import category_label
from categories.models import Category
from core.text import excerpt
from entries.admin.display import duration, money
from entries.models import Link
from suggestions.groups import Group, Row, guess_for_all, sum_of
from suggestions.starter import Hints
from suggestions.suggester import CATEGORIES, Suggester, Suggestion
from suggestions.voting import SURE
from tags.admin.chips import chip
from tags.models import Tag

ROWS_OF_OPEN_GROUP = 100
EXAMPLES = 2
# Below the first, a suggestion is noise. From the second, it goes before any hint.
WORTH_SHOWING, LIKELY = 0.15, 0.5
# With fewer merchants than this, a family's habits say nothing about a new one.
MERCHANTS_FOR_HABITS = 40
SHOUTED_WORD = re.compile(r"\b(?=\w*[AEIOUY])[A-Z]{2,}(?:['’]S)?\b")


class Choice(NamedTuple):
    """A category that one click gives."""

    category: Category
    reason: str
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
    is_likely: bool


@dataclass
class Line:
    key: str
    title: str
    rows: list[Row]
    is_group: bool
    # The lines of an opened group's entries.
    lines: list["Line"] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    tag_choices: list[TagChoice] = field(default_factory=list)
    # The tags that all of its entries have.
    chips: list[str] = field(default_factory=list)

    @property
    def entry_ids(self) -> str:
        return ",".join(str(row.pk) for row in self.rows)

    @property
    def examples(self) -> str:
        """Or a single entry's date."""
        if not self.is_group:
            return self.rows[0].date.isoformat()
        texts = list(dict.fromkeys(row.description for row in self.rows))[:EXAMPLES]
        return " · ".join([self.rows[0].date.isoformat(), *texts] if len(self.rows) == 1 else texts)

    @property
    def sums(self) -> list[str]:
        total = sum_of(self.rows)
        amounts = [money(amount, currency) for currency, amount in total.amounts.items()]
        return [*amounts, *filter(None, [duration(total.minutes)])]

    @property
    def hidden_rows(self) -> int:
        return len(self.rows) - len(self.lines)


def group_line(group: Group, open_keys: Sequence[str]) -> Line:
    key = blake2s(f"{group.direction} {group.merchant}".encode(), digest_size=6).hexdigest()
    title = SHOUTED_WORD.sub(lambda word: word[0].capitalize(), re.sub(r" ?\* ?", " ", group.label))
    line = Line(key, title.strip() or "No description", group.rows, is_group=True)
    if key in open_keys:
        line.lines = [
            Line(f"entry-{row.pk}", row.description or "No description", [row], is_group=False)
            for row in group.rows[:ROWS_OF_OPEN_GROUP]
        ]
    return line


def make_lines(
    groups: Sequence[Group], open_keys: Sequence[str], suggester: Suggester, hints: Hints
) -> list[Line]:
    group_lines = [group_line(group, open_keys) for group in groups]
    lines = group_lines + [line for group in group_lines for line in group.lines]
    suggestions = suggester.name([guess_for_all(line.rows, suggester) for line in lines])
    trusts_habits = len(suggester.habits.recent) >= MERCHANTS_FOR_HABITS
    for line, suggestion, shared in zip(
        lines, suggestions, shared_tags(lines, suggester), strict=True
    ):
        learnt = learnt_choices(suggestion) if suggestion.similar or trusts_habits else []
        hinted = [
            Choice(*hint) for hint in hints.find(line.rows[0].description, line.rows[0].direction)
        ]
        line.choices = best_choices(learnt, hinted)
        line.chips = [chip(tag) for tag in shared]
        line.tag_choices = [each for each in tag_choices(suggestion) if each.tag not in shared]
    return group_lines


def tag_choices(suggestion: Suggestion) -> list[TagChoice]:
    """None that rests on the family's habits alone."""
    tags = suggestion.tags if suggestion.similar else []
    return [TagChoice(tag, chip(tag), confidence >= LIKELY) for tag, confidence in tags]


def learnt_choices(suggestion: Suggestion) -> list[Choice]:
    return [
        Choice(category, reason_for(category, suggestion), confidence)
        for category, confidence in suggestion.categories
        if confidence >= WORTH_SHOWING
    ]


def reason_for(category: Category, suggestion: Suggestion) -> str:
    for entry in suggestion.similar:
        if entry.category_id == category.pk:
            return f"Like “{excerpt(entry.description, 40)}” on {entry.date}"
    return "Usual for such entries"


def best_choices(learnt: list[Choice], hinted: list[Choice]) -> list[Choice]:
    likely = [choice for choice in learnt if (choice.confidence or 0) >= LIKELY]
    choices: dict[int, Choice] = {}
    for choice in likely + ([] if likely and likely[0].is_sure else hinted) + learnt:
        choices.setdefault(choice.category.pk, choice)
    return list(choices.values())[:CATEGORIES]


def shared_tags(lines: Sequence[Line], suggester: Suggester) -> list[list[Tag]]:
    """For each line, the tags that all of its entries have."""
    tag_ids = defaultdict(list)
    links = Link.objects.filter(entry_id__among={row.pk for line in lines for row in line.rows})
    for entry_id, tag_id in links.values_list("entry_id", "tag_id"):
        tag_ids[entry_id].append(tag_id)
    shared = []
    for line in lines:
        counts = Counter(pk for row in line.rows for pk in tag_ids[row.pk])
        shared.append(sorted(pk for pk, count in counts.items() if count == len(line.rows)))
    tags = suggester.live_tags({pk for ids in shared for pk in ids})
    return [[tags[pk] for pk in ids if pk in tags] for ids in shared]
