"""Accounts and merchants are labels: names on entries, with no table of their own.

A family spells each one in one way. A name that was renamed lives on as an alias of the new one.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from django.db import connection, models

from accounts.abstract_models import FamilyModel
from accounts.models import Family
from core import limits
from core.connections import fetch_all
from core.names import clean_name, name_key, sort_key, tidy_name, validate_key_size
from core.prepared import preparing_cursor
from core.sql import as_array
from core.text import validate_length

NAME_LENGTH = limits.ACCOUNT_NAME_LENGTH

# In these, `k.value` is a label's key. Each reads one row of the label's index for a key, however
# many entries have it.
GIVEN_KEYS = {"sqlite": "json_each(%s) k", "postgresql": "unnest(%s::text[]) k (value)"}
ALL_KEYS = """
    WITH RECURSIVE k (value) AS (
        SELECT min({field}_key) FROM entries_entry WHERE family_id = %s AND {field}_key > ''
        UNION ALL
        SELECT (
            SELECT min({field}_key) FROM entries_entry
            WHERE family_id = %s AND {field}_key > k.value
        ) FROM k WHERE k.value IS NOT NULL
    )
"""
# The order keeps PostgreSQL to the index, where it might hope to meet the key early in the table.
SPELLING = """(
    SELECT {field} FROM entries_entry WHERE family_id = %s AND {field}_key = k.value
    ORDER BY date, id LIMIT 1
)"""
LATEST = """(
    SELECT {column} FROM entries_entry
    WHERE family_id = %s AND {field}_key = k.value AND {condition}
    ORDER BY date DESC, id DESC LIMIT 1
)"""
ALIASED = """(
    SELECT name FROM entries_labelalias
    WHERE family_id = %s AND field = '{field}' AND alias_key = k.value
)"""


class LabelAlias(models.Model):
    """A former name of an account or a merchant. Whatever is written with it gets `name`."""

    family = models.ForeignKey(Family, models.CASCADE, "+", db_index=False)
    field = models.CharField(max_length=20)
    alias = models.TextField()
    alias_key = models.TextField()
    name = models.TextField()

    class Meta:
        verbose_name_plural = "label aliases"
        constraints = [
            models.UniqueConstraint(
                fields=["family", "field", "alias_key"], name="labelalias_unique"
            ),
        ]

    def __str__(self) -> str:
        return self.alias


@dataclass(frozen=True)
class Label:
    """One sort of label. An entry has its name in `field`, and that name's key in `key_field`."""

    field: str

    @property
    def key_field(self) -> str:
        return f"{self.field}_key"

    @staticmethod
    def clean(text: str) -> str | None:
        """The name as it would be stored. None for a blank one."""
        if not tidy_name(text):
            return None
        name = clean_name(text)
        validate_length(name, NAME_LENGTH)
        validate_key_size(name)
        return name

    def spellings(self, family_id: int, names: Iterable[str]) -> dict[str, str]:
        """From each clean name's key to the name to store for it, which may have another key.

        That is the name for an alias, or the family's spelling, or else the first one here.
        """
        spellings: dict[str, str] = {}
        for name in names:
            spellings.setdefault(name_key(name), name)
        return spellings | self.by_key(family_id, spellings)

    def by_key(self, family_id: int, keys: Collection[str]) -> dict[str, str]:
        """The family's name for each of these keys that is an alias, or that an entry has."""
        found = self.look_up(family_id, keys)
        # While no entry had the name that an alias leads to, it may have come back respelt.
        aliased = {key: name_key(name) for key, name in found.items() if name_key(name) != key}
        present = self.look_up(family_id, set(aliased.values()))
        return found | {key: present[to] for key, to in aliased.items() if to in present}

    def look_up(self, family_id: int, keys: Collection[str]) -> dict[str, str]:
        """`by_key` in one query, with the name that an alias leads to as it was stored."""
        if not keys:
            return {}
        sql = f"SELECT k.value, coalesce({ALIASED}, {SPELLING}) FROM "
        sql = sql.format(field=self.field) + GIVEN_KEYS[connection.vendor]
        with preparing_cursor() as cursor:
            cursor.execute(sql, [family_id, family_id, as_array(keys)])
            return {key: name for key, name in cursor.fetchall() if name}

    def keys(self, family_id: int, names: Iterable[str]) -> list[str]:
        """The keys that entries have for these names or aliases, as someone typed them."""
        spellings = self.spellings(family_id, map(tidy_name, names))
        return [name_key(name) for name in spellings.values()]

    def names(self, family_id: int) -> list[str]:
        """The names that the family's entries have, alphabetically."""
        sql = f"{ALL_KEYS} SELECT {SPELLING} FROM k WHERE k.value IS NOT NULL"
        found = fetch_all(sql.format(field=self.field), [family_id] * 3)
        return sorted((name for (name,) in found), key=lambda name: (sort_key(name), name))

    def latest(self, family_id: int, column: str, condition: str) -> dict[str, object]:
        """From each label's key, a column of its latest entry that meets the SQL condition."""
        sql = f"{ALL_KEYS} SELECT k.value, {LATEST} FROM k WHERE k.value IS NOT NULL"
        sql = sql.format(field=self.field, column=column, condition=condition)
        return {key: value for key, value in fetch_all(sql, [family_id] * 3) if value}

    def aliases(self, family_id: int) -> models.QuerySet[LabelAlias]:
        return LabelAlias.objects.filter(family_id=family_id, field=self.field)

    def spell(self, rows: Sequence[FamilyModel]) -> None:
        """Gives one family's entries or rules, about to be stored, its name for each new label."""
        moved = [row for row in rows if getattr(row, self.field) and row.has_changed(self.field)]
        if not moved:
            return
        spellings = self.spellings(rows[0].family_id, (getattr(row, self.field) for row in moved))
        for row in moved:
            setattr(row, self.field, spellings[name_key(getattr(row, self.field))])


ACCOUNT = Label("account")
MERCHANT = Label("merchant")
LABELS = (ACCOUNT, MERCHANT)
