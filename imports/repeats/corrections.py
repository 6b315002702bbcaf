"""A bank may replace or cancel a transaction, in the same file or in a later one."""

from collections.abc import Collection

from django.db.models import Q

from core.text import excerpt
from entries.models import Entry
from imports.fingerprints import Traits
from imports.problems import Warnings
from imports.repeats.candidates import WHOLE_ID, around
from imports.staging import Staging

# How long before or after its correction a transaction may be dated.
NEAR_DAYS = 92
CORRECTED_ROW = """
    SELECT id, line, match_key FROM records
    WHERE file_id = ? AND label = ? AND account_type = ? AND line != ? ORDER BY id
"""

# From the traits `label` and `file_id` to a correction's line and what it shows of the transaction.
Wanted = dict[tuple[str, str], tuple[int, Traits]]


def drop_corrected_rows(staging: Staging, warnings: Warnings, keep: Collection[int]) -> Wanted:
    """Also gives what to look for among the family's entries."""
    wanted: Wanted = {}
    for correction in staging.source.corrections:
        staging.execute("CREATE INDEX IF NOT EXISTS by_file_id ON records (file_id)")
        traits, line = staging.identifier.traits(correction), correction.line
        key = traits.file_id, traits.label, traits.account_type, line
        if row := staging.execute(CORRECTED_ROW, key).fetchone():
            if row[1] in keep:
                continue
            staging.drop(f"id = {row[0]}")
            warnings.left_out(row[1], f"transaction {line} corrects it", "Transaction")
            traits = traits._replace(match_key=row[2], text="")
        wanted[traits.label, traits.file_id] = line, traits
    return wanted


def corrected_entries(
    staging: Staging, wanted: Wanted, family_id: int, warnings: Warnings
) -> list[int]:
    """The ids of the entries that the file corrects. Call it once the repeats are known."""
    if not wanted:
        return []
    days = around((str(each.date) for each in staging.source.corrections), NEAR_DAYS)
    entries = Entry.objects.filter(family_id=family_id, date__range=days)
    imported = entries.exclude(row_traits=None).order_by("-date")
    ids = []
    for pk, date, text, row_traits in imported.values_list(
        WHOLE_ID, "date", "description", "row_traits"
    ).iterator():
        traits = Traits.parse(row_traits or "")
        line, correction = wanted.get(key := (traits.label, traits.file_id), (0, traits))
        if not line or not is_meant(traits, correction):
            continue
        if not staging.value("SELECT 1 FROM repeats WHERE entry_id = ?", pk):
            entry = f'"{excerpt(text)}" of {date}'
            warnings.add(
                f"Transaction {line} corrects the entry {entry}, which the import deletes."
            )
            ids.append(pk)
            del wanted[key]
    staging.executemany("DELETE FROM candidates WHERE entry_id = ?", zip(ids))
    parts = entries.filter(Q(pk__among=ids) | Q(split_id__among=ids))
    return list(parts.values_list("pk", flat=True))


def is_meant(entry: Traits, correction: Traits) -> bool:
    """Whether more than the id agrees, since some banks give each file's rows the same ids."""
    if entry.account_type not in ("", correction.account_type):
        return False
    # The date and the amount.
    ours, theirs = (each.match_key.split()[:2] for each in (entry, correction))
    if not correction.text:
        return ours == theirs
    return entry.text == correction.text or not set(ours).isdisjoint(theirs)
