"""The search for repeats, from the surest sign to the weakest."""

from typing import NamedTuple

from accounts.models import Family
from core.sql import insert_rows, update_rows
from entries.models import Entry
from history.models import Operation
from imports.models import RepeatedEntry
from imports.options import Options
from imports.problems import Warnings
from imports.repeats import pairs, traits
from imports.repeats.accounts import current_labels, unify_labels
from imports.repeats.candidates import CURRENT, IMPORTED, load_candidates
from imports.repeats.corrections import corrected_entries, drop_corrected_rows
from imports.repeats.doubles import Doubles, find_doubles
from imports.repeats.external_ids import drop_by_external_id, release_taken_ids
from imports.repeats.old_entries import drop_old
from imports.staging import Staging

BATCH_ROWS = 10_000


class Findings(NamedTuple):
    doubles: Doubles
    # The entries that the file replaces or cancels.
    corrected_ids: list[int]


def keep_new_rows(
    staging: Staging, family: Family, options: Options, warnings: Warnings
) -> Findings:
    """Leaves the staging table with a row for each entry that is to be stored."""
    corrected = drop_corrected_rows(staging, warnings, options.keep_lines)
    drop_repeats(staging, family, warnings)
    corrected_ids = corrected_entries(staging, corrected, family.pk, warnings)
    doubles = find_doubles(staging, options, warnings)
    if options.skip_lines:
        staging.drop(f"line IN ({', '.join(map(str, options.skip_lines))})")
    release_taken_ids(staging, warnings)
    staging.split_rows()
    staging.forget_unused_names()
    return Findings(doubles, corrected_ids)


def drop_repeats(staging: Staging, family: Family, warnings: Warnings) -> None:
    staging.database.executescript(pairs.SCHEMA + traits.SCHEMA)
    load_candidates(staging, family.pk)
    if staging.source.is_copy:
        traits.drop_copied_rows(staging)
    unify_labels(staging, current_labels(family.pk))
    drop_by_external_id(staging, family.pk, warnings)
    traits.drop_by_traits(staging, CURRENT)
    traits.drop_by_traits(staging, IMPORTED, learn=True)
    traits.drop_by_old_account(staging)
    drop_old(staging, family.currency)
    # A row of an export is an entry that was here, whatever has become of its notes since.
    traits.drop_round(staging, CURRENT, "match_key", ("memo",))


def record_repeats(staging: Staging, operation: Operation) -> None:
    """Notes the entries that this import also had, so that the undo of another keeps them."""
    repeated = staging.values("SELECT entry_id FROM repeated")
    rows = ((operation.family_id, operation.pk, entry_id) for entry_id in repeated)
    insert_rows(RepeatedEntry, ["family", "operation", "entry"], rows)
    learnt = staging.database.execute("SELECT row_traits, entry_id FROM learnt")
    while batch := learnt.fetchmany(BATCH_ROWS):
        update_rows(Entry, ["row_traits"], batch)
