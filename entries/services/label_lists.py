"""A family's accounts or merchants, with what is known of each."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Count, Max

from core.names import name_key, search_key, sort_key
from entries.models import Entry
from entries.models.labels import ACCOUNT, Label

# A monthly statement is late after the first of these. After the second, the account is dormant.
DUE_AFTER, DORMANT_AFTER = timedelta(days=35), timedelta(days=365)


class LabelRow(NamedTuple):
    name: str
    aliases: list[str]
    entries_count: int
    last_date: date | None


class LabelList:
    """The labels that have entries or aliases, alphabetically. A slice counts their entries."""

    def __init__(self, family_id: int, label: Label, search: str = "") -> None:
        """`search` is a `search_key`, to be found in a name or an alias."""
        self.family_id, self.label = family_id, label
        aliases = list(label.aliases(family_id).values_list("alias", "name"))
        names = [*(name for _, name in aliases), *label.names(family_id)]
        by_alias = {name_key(name) for alias, name in aliases if search in search_key(alias)}
        found = {name_key(name): name for name in names}.items()
        self.names = sorted(
            (name for key, name in found if key in by_alias or search in search_key(name)),
            key=sort_key,
        )

    def count(self) -> int:
        return len(self.names)

    def __getitem__(self, part: slice) -> list[LabelRow]:
        return list_labels(self.family_id, self.label, self.names[part])


def list_labels(family_id: int, label: Label, names: Sequence[str]) -> list[LabelRow]:
    """A row for each name, which is as the family spells it."""
    keys = list(map(name_key, names))
    entries = Entry.objects.filter((f"{label.key_field}__among", keys), family_id=family_id)
    groups = entries.values_list(label.key_field).annotate(Count("pk"), Max("date")).order_by()
    uses = {key: (count, last) for key, count, last in groups}
    aliases = defaultdict(list)
    for alias, name in label.aliases(family_id).values_list("alias", "name"):
        aliases[name_key(name)].append(alias)
    return [
        LabelRow(name, sorted(aliases[key], key=sort_key), *uses.get(key, (0, None)))
        for key, name in zip(keys, names, strict=True)
    ]


def due_accounts(family_id: int, today: date) -> list[LabelRow]:
    """The accounts that come from files, and have had no entry from one for over a month.

    Each one's `last_date` is that of its latest imported entry.
    """
    is_recent = f"imported_by_id IS NOT NULL AND date >= '{today - DORMANT_AFTER}'"
    latest = ACCOUNT.latest(family_id, "date", is_recent)
    dates = {key: date.fromisoformat(str(day)) for key, day in latest.items()}
    due = [key for key, day in dates.items() if today - day > DUE_AFTER]
    names = sorted(ACCOUNT.by_key(family_id, due).values(), key=sort_key)
    rows = list_labels(family_id, ACCOUNT, names)
    return [row._replace(last_date=dates[name_key(row.name)]) for row in rows]
