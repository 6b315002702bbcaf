"""A bank may replace or cancel a transaction, in the same file or in a later one."""

import datetime
from collections.abc import Collection

from django.db.models import Q

from core.text import excerpt
from entries.models import Entry
from imports.fingerprints import Traits
from imports.problems import Warnings
from imports.repeats.candidates import WHOLE_ID, shifted
from imports.staging import Staging

# How long before or after its correction a transaction may be dated. Ids come again after a while.
NEAR_DAYS = 92


def drop_corrected_rows(staging: Staging, warnings: Warnings, keep: Collection[int]) -> None:
    if not staging.source.corrections:
        return
    staging.database.execute("CREATE INDEX by_file_id ON records (file_id)")
    for correction in staging.source.corrections:
        traits = staging.identifier.traits(correction)
        corrected = staging.database.execute(
            "SELECT id, line FROM records WHERE file_id = ? AND file_id != '' AND label = ? "
            "AND account_type = ? AND line != ? ORDER BY id",
            (traits.file_id, traits.label, traits.account_type, correction.line),
        ).fetchone()
        if corrected and corrected[1] not in keep:
            staging.drop(f"id = {corrected[0]}")
            warnings.left_out(
                corrected[1], f"transaction {correction.line} corrects it", "Transaction"
            )


def corrected_entries(staging: Staging, family_id: int, warnings: Warnings) -> list[int]:
    """The ids of the entries that the file corrects. Call it once the repeats are known."""
    if not (corrections := staging.source.corrections):
        return []
    wanted = {}
    for correction in corrections:
        traits = staging.identifier.traits(correction)
        wanted[traits.label, traits.file_id] = correction
    dates = sorted(str(correction.date) for correction in corrections)
    entries = Entry.objects.filter(
        family_id=family_id,
        date__range=(shifted(dates[0], -NEAR_DAYS), shifted(dates[-1], NEAR_DAYS)),
    )
    rows = entries.exclude(row_traits=None).values_list(
        WHOLE_ID, "date", "row_traits", "description"
    )
    # The distance, the id and the words for each correction's nearest entry.
    nearest: dict[int, tuple[datetime.timedelta, int, str]] = {}
    for pk, date, row_traits, description in rows.iterator():
        traits = Traits.parse(row_traits or "")
        found = traits.file_id and wanted.get((traits.label, traits.file_id))
        if not found or traits.account_type not in ("", found.account_type):
            continue
        entry = abs(date - found.date), pk, f'"{excerpt(description)}" of {date}'
        is_repeat = any(staging.values("SELECT 1 FROM repeated WHERE entry_id = ?", pk))
        if entry[0].days <= NEAR_DAYS and not is_repeat:
            nearest[found.line] = min(entry, nearest.get(found.line, entry))
    for line, (_, _, words) in sorted(nearest.items()):
        warnings.add(f"Transaction {line} corrects the entry {words}, which the import deletes.")
    ids = [pk for _, pk, _ in nearest.values()]
    staging.database.executemany("DELETE FROM candidates WHERE entry_id = ?", zip(ids))
    parts = entries.filter(Q(pk__among=ids) | Q(split_id__among=ids))
    return list(parts.values_list("pk", flat=True))
