"""The search for repeats, from the surest sign to the weakest."""

from accounts.models import Family
from core.sql import insert_rows, update_rows
from entries.models import Entry
from history.models import Operation
from imports.models import RepeatedEntry
from imports.problems import Warnings
from imports.repeats import pairs, traits
from imports.repeats.candidates import CURRENT, IMPORTED, load_candidates
from imports.repeats.external_ids import drop_by_external_id, release_taken_ids
from imports.repeats.lookalikes import find_lookalikes
from imports.repeats.old_entries import drop_old
from imports.spool import Spool

BATCH_ROWS = 10_000


def drop_repeats(spool: Spool, family: Family, warnings: Warnings, *, skip_similar: bool) -> None:
    spool.database.executescript(pairs.SCHEMA + traits.SCHEMA)
    load_candidates(spool, family.pk)
    drop_by_external_id(spool, family.pk, warnings)
    traits.drop_by_traits(spool, CURRENT)
    traits.drop_by_traits(spool, IMPORTED, learn=True)
    drop_old(spool, family.currency)
    # A row of an export is an entry that was here, whatever has become of its notes since.
    traits.drop_round(spool, CURRENT, "figures", ("memo",))
    find_lookalikes(spool, warnings, leave_out=skip_similar)
    release_taken_ids(spool, warnings)
    spool.forget_unused_names()


def record_repeats(spool: Spool, operation: Operation) -> None:
    """Notes the entries that this import also had, so that the undo of another keeps them."""
    repeated = spool.values("SELECT entry_id FROM repeated")
    rows = ((operation.family_id, operation.pk, entry_id) for entry_id in repeated)
    insert_rows(RepeatedEntry, ["family", "operation", "entry"], rows)
    learnt = spool.database.execute("SELECT row_traits, entry_id FROM learnt")
    while batch := learnt.fetchmany(BATCH_ROWS):
        update_rows(Entry, ["row_traits"], batch)
