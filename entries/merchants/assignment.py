"""Gives entries their merchants, and keeps what a family has learnt up to date."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from typing import NamedTuple

from django.db import connection
from django.db.models import QuerySet

from accounts.changes import record_changes
from core.connections import fetch_one
from core.names import name_key
from core.packed_inserts import in_runs
from core.prepared import prepared
from entries.merchants.learning import LARGE_SHARE, learn
from entries.merchants.reading import NOTHING_KNOWN, Lexicon, read_merchant
from entries.merchants.storing import BATCH, store_merchants
from entries.models import Entry, LabelAlias, Rule, Wording
from entries.models.labels import MERCHANT

# Stored descriptions that are studied, from before a date and as many from after it.
STUDIED = 700
# So many new entries at once may be another bank's, and are always studied.
STATEMENT_ROWS = 20
REMEMBERED_NAMES = 20_000
COUNT_DOWN = """
    UPDATE entries_wording SET countdown = countdown - %s WHERE family_id = %s
    RETURNING lexicon, countdown
"""


class Merchant(NamedTuple):
    name: str | None
    key: str | None


NO_MERCHANT = Merchant(None, None)


def texts_of(family_id: int) -> QuerySet:
    entries = Entry.objects.filter(family_id=family_id, amount__isnull=False)
    return entries.values_list("description")


@prepared
def texts_until(family_id: int, day: str) -> QuerySet:
    return texts_of(family_id).filter(date__lte=day).order_by("-date", "-id")[:STUDIED]


@prepared
def texts_after(family_id: int, day: str) -> QuerySet:
    return texts_of(family_id).filter(date__gt=day).order_by("date", "id")[:STUDIED]


class MerchantFinder:
    """Reads merchants as one family's entries get them: by its lexicon, aliases and spelling."""

    def __init__(self, family_id: int, lexicon: Lexicon | None = None) -> None:
        self.family_id = family_id
        self.lexicon = lexicon or stored_lexicon(family_id)
        # What the names that have been read led to, so that later batches look up only new ones.
        self.found: dict[str | None, Merchant] = {None: NO_MERCHANT}

    def find(self, descriptions: Sequence[str]) -> list[Merchant]:
        if len(self.found) > REMEMBERED_NAMES:
            self.found = {None: NO_MERCHANT}
        names = [read_merchant(description, self.lexicon) for description in descriptions]
        new = [name for name in dict.fromkeys(names) if name and name not in self.found]
        spellings = MERCHANT.spellings(self.family_id, new)
        for name in new:
            spelling = spellings[name_key(name)]
            self.found[name] = Merchant(spelling, name_key(spelling))
        return [self.found[name] for name in names]

    def learn(
        self, descriptions: Iterable[str], *, store: bool = True, around: date = date.max
    ) -> None:
        """Studies new descriptions beside the stored ones of about that date.

        To `store` the result, call it inside the family's write. It then corrects earlier entries.
        """
        new, before = list(descriptions), self.lexicon
        day = connection.ops.adapt_datefield_value(around)
        rows = texts_until(self.family_id, day) + texts_after(self.family_id, day)
        stored = [text for (text,) in rows]
        if stored and len(new) >= STATEMENT_ROWS:
            # A small account's wording would be lost among the rest.
            self.lexicon = learn(new, self.lexicon, LARGE_SHARE)
        self.lexicon = Lexicon.from_json(learn([*new, *stored], self.lexicon).json)
        if not store:
            return
        # A young family learns from every entry, and a large one from every few hundred.
        countdown = min((len(new) + len(stored)) ** 2 // 2_000, STUDIED // 2)
        has_learnt = self.lexicon.json != before.json
        if countdown or has_learnt:
            Wording(family_id=self.family_id, lexicon=self.lexicon.json, countdown=countdown).save()
        if stored and has_learnt:
            self.correct_entries(before, stored)

    def correct_entries(self, before: Lexicon, studied: Collection[str]) -> None:
        """Reads again the entries of each merchant for which the new lexicon makes a difference."""
        latest = MERCHANT.latest(self.family_id, "description", "merchant_by_hand IS NULL")
        readings: dict[str, set[str | None]] = defaultdict(set)
        for text in {*studied, *map(str, latest.values())}:
            if old := read_merchant(text, before):
                readings[old].add(read_merchant(text, self.lexicon))
        changed = {old: new for old, new in readings.items() if new != {old}}
        keys = MERCHANT.keys(self.family_id, changed)
        # These keep their entries together, under a better name.
        successors = {
            name_key(old): name
            for old, (name, *others) in changed.items()
            if name and not others and name_key(name) != name_key(old)
        }
        self.keep_renames(successors)
        entries = Entry.objects.filter(family_id=self.family_id, merchant_key__among=keys)
        record_changes(Entry, self.family_id, read_again(self.family_id, entries, self.lexicon))
        self.follow(successors)

    def keep_renames(self, successors: dict[str, str]) -> None:
        """Where the family has renamed a merchant, its better name becomes an alias too."""
        for alias in MERCHANT.aliases(self.family_id).filter(alias_key__among=list(successors)):
            name = successors[alias.alias_key]
            key = name_key(name)
            if key != name_key(alias.name) and not MERCHANT.by_key(self.family_id, [key]):
                LabelAlias.objects.create(
                    family_id=self.family_id,
                    field=alias.field,
                    alias=name,
                    alias_key=key,
                    name=alias.name,
                )

    def follow(self, successors: dict[str, str]) -> None:
        """Moves the rules and aliases that name a merchant which no entry has any more."""
        remaining = MERCHANT.by_key(self.family_id, successors)
        gone = {key: name for key, name in successors.items() if key not in remaining}
        spellings = MERCHANT.spellings(self.family_id, gone.values())
        for rule in Rule.objects.filter(family_id=self.family_id).exclude(merchant=None):
            if name := gone.get(name_key(rule.merchant or "")):
                rule.merchant, rule.may_be_idle = name, True
                rule.save()
        for alias in MERCHANT.aliases(self.family_id):
            if name := gone.get(name_key(alias.name)):
                alias.name = spellings[name_key(name)]
                alias.save()


def stored_lexicon(family_id: int) -> Lexicon:
    row = fetch_one("SELECT lexicon FROM entries_wording WHERE family_id = %s", [family_id])
    return Lexicon.from_json(row[0]) if row else NOTHING_KNOWN


def give_merchants(entries: Sequence[Entry]) -> None:
    """Sets the merchant of one family's entries, about to be stored, unless someone else has."""
    unread = []
    for entry in entries:
        old = entry.stored
        if not old and entry.split_id:
            # A new part of a split has its entry's.
            continue
        if entry.merchant != (old.merchant if old else None):
            entry.merchant_by_hand = True
        elif entry.merchant_by_hand:
            continue
        elif entry.amount is None:
            entry.merchant = None
        elif not old or old.amount is None or old.description != entry.description:
            unread.append(entry)
    if not unread:
        return
    descriptions, family_id = [entry.description for entry in unread], unread[0].family_id
    text, countdown = fetch_one(COUNT_DOWN, [len(unread), family_id]) or (NOTHING_KNOWN.json, -1)
    finder = MerchantFinder(family_id, Lexicon.from_json(text))
    # Correcting stored entries could undo an edit that is among these.
    are_new = not any(entry.stored for entry in entries)
    if are_new and (countdown < 0 or len(unread) >= STATEMENT_ROWS):
        finder.learn(descriptions, around=unread[-1].date)
    for entry, merchant in zip(unread, finder.find(descriptions), strict=True):
        entry.merchant = merchant.name


def read_again(family_id: int, entries: QuerySet, lexicon: Lexicon | None = None) -> list[int]:
    """Brings the merchants of entries, present or deleted, in line with their descriptions.

    It gives the ids of those that changed, which the caller records.
    """
    unread = entries.filter(amount__isnull=False, merchant_by_hand=None).order_by()
    finder, changes = MerchantFinder(family_id, lexicon), []
    rows = unread.values_list("pk", "description", "merchant_key").iterator(BATCH)
    # A name that is new to the family is not stored before the end, so its spelling is kept here.
    spellings: dict[str | None, Merchant] = {}
    for batch in in_runs(rows, BATCH):
        found = finder.find([description for _, description, _ in batch])
        for (pk, _, key), merchant in zip(batch, found, strict=True):
            if merchant.key != key:
                changes.append((*spellings.setdefault(merchant.key, merchant), pk))
    store_merchants(entries.model, changes)
    return [pk for _, _, pk in changes]
