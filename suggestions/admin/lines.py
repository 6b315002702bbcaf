"""The lines of the review page: for transfers and merchants, and for the entries of opened ones."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from hashlib import blake2s

from categories.kinds import KindTally
from categories.models import CategoryKind
from core.text import counted
from entries.admin.display import duration, money
from entries.services.links import tag_ids_by_entry
from suggestions.admin.choices import Choice, TagChoice, best_choices, learnt_choices, tag_choices
from suggestions.groups import Group, Row, guess_for_all, sum_of
from suggestions.starter import Hints
from suggestions.suggester import LIKELY, Suggester
from suggestions.transfers import Transfer, transfer_category
from tags.admin.chips import chip
from tags.models import Tag

ROWS_OF_OPEN_GROUP = 100
EXAMPLES = 2
# With fewer merchants than this, a family's habits say nothing about a new one.
MERCHANTS_FOR_HABITS = 40


@dataclass
class Line:
    """Entries that one choice sorts together."""

    # The same in each of the page's states, for its script to know the line by.
    key: str
    title: str
    rows: list[Row]
    # False for a line inside an opened one.
    is_group: bool = True
    # Then its rows are pairs: the money going out, and its arrival.
    is_transfer: bool = False
    # Those inside it, if it is open.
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
        """Its first descriptions, and the date where there is only one."""
        texts = [self.rows[0].date.isoformat()] if self.count == 1 else []
        if self.is_group or self.is_transfer:
            texts += list(dict.fromkeys(row.description for row in self.rows))[:EXAMPLES]
        return " · ".join(filter(None, texts))

    @property
    def counted_rows(self) -> list[Row]:
        """Its rows, but a transfer counts once, as the money that arrived."""
        return [row for row in self.rows if not self.is_transfer or row.direction > 0]

    @property
    def count(self) -> int:
        return len(self.counted_rows)

    @property
    def count_text(self) -> str:
        words = ("transfer", "transfers") if self.is_transfer else ("entry", "entries")
        return counted(self.count, *words)

    @property
    def sums(self) -> list[str]:
        total = sum_of(self.counted_rows)
        amounts = [money(amount, currency) for currency, amount in total.amounts.items()]
        return [*amounts, *filter(None, [duration(total.minutes)])]

    @property
    def merchant(self) -> str | None:
        """The merchant that the line stands for, and can rename."""
        return self.rows[0].merchant if self.is_group and not self.is_transfer else None

    @property
    def is_part(self) -> bool:
        return all(row.split_id for row in self.rows)

    @property
    def can_be_split(self) -> bool:
        return len(self.rows) == 1 and bool(self.rows[0].amount or self.rows[0].minutes)

    @property
    def hidden_rows(self) -> int:
        return self.count - len(self.lines)

    @property
    def kind(self) -> CategoryKind | None:
        """The kind to offer for a category that is made for it."""
        if self.is_transfer:
            return CategoryKind.TRANSFER
        tally = KindTally()
        for row in self.rows:
            tally.add(row.amount, row.currency)
        return tally.kind


def key_of(*parts: object) -> str:
    return blake2s(repr(parts).encode(), digest_size=6).hexdigest()


def group_line(group: Group, open_keys: Sequence[str] = ()) -> Line:
    key = key_of(*group.key)
    line = Line(key, group.label or "No description", group.rows)
    if key in open_keys:
        line.lines = [
            Line(f"entry-{row.pk}", row.description or "No description", [row], is_group=False)
            for row in group.rows[:ROWS_OF_OPEN_GROUP]
        ]
    return line


def merchant_lines(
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
        hinted = [Choice(*hint) for hint in hints.find(line.rows[0])]
        line.choices = best_choices(learnt, hinted)
        line.chips = [chip(tag) for tag in shared]
        line.tag_choices = [each for each in tag_choices(suggestion) if each.tag not in shared]
    return group_lines


def transfer_lines(
    transfers: Sequence[Transfer], open_keys: Sequence[str], suggester: Suggester
) -> list[Line]:
    """One for each two accounts and direction."""
    by_accounts = defaultdict(list)
    for pair in transfers:
        by_accounts[pair.sent.account, pair.received.account].append(pair)
    lines = []
    for (source, target), pairs in by_accounts.items():
        title, rows = f"{source} → {target}", [row for pair in pairs for row in pair]
        guessed = guess_for_all([pair.sent for pair in pairs], suggester).categories
        category = transfer_category(
            suggester.family_id, [pk for pk in guessed if guessed[pk] >= LIKELY]
        )
        choices = [Choice(category, "The same amount left one account and reached another", True)]
        line = Line(key_of(source, target), title, rows, is_transfer=True, choices=choices)
        if line.key in open_keys:
            line.lines = [
                replace(line, key=f"pair-{pair.sent.pk}", rows=[*pair], is_group=False, lines=[])
                for pair in pairs[:ROWS_OF_OPEN_GROUP]
            ]
        lines.append(line)
    return lines


def shared_tags(lines: Sequence[Line], suggester: Suggester) -> list[list[Tag]]:
    """For each line, the tags that all of its entries have."""
    tag_ids = tag_ids_by_entry({row.pk for line in lines for row in line.rows})
    shared = []
    for line in lines:
        counts = Counter(pk for row in line.rows for pk in tag_ids[row.pk])
        shared.append(sorted(pk for pk, count in counts.items() if count == len(line.rows)))
    tags = suggester.live_tags({pk for ids in shared for pk in ids})
    return [[tags[pk] for pk in ids if pk in tags] for ids in shared]
