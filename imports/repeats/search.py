"""The search for repeats, from the surest sign to the weakest.

Rows are paired with entries one to one, so that equal rows are counted.
"""

from collections.abc import Iterable, Iterator
from itertools import compress, product
from operator import eq

from accounts.models import Family
from core.packed_inserts import in_runs
from core.spreadsheets import unescape_formula
from core.sql import insert_rows, update_rows
from core.text import counted
from entries.models import Entry
from history.models import Operation
from imports.fingerprints import Traits, bare, of_content
from imports.models import RepeatedEntry
from imports.options import Options
from imports.problems import Warnings
from imports.repeats.accounts import unify_labels, use_old_accounts
from imports.repeats.candidates import CURRENT, DAY, IMPORTED, OLD, SCALED, load_candidates
from imports.repeats.corrections import corrected_entries, drop_corrected_rows
from imports.repeats.doubles import Doubles, find_doubles
from imports.staging import NEXT_LEVEL, SIZE, StagedRow, Staging

BATCH_ROWS = 2_000
NAMED = "external_id IS NOT NULL"
NOT_FIRST = f"{NAMED} AND id NOT IN (SELECT min(id) FROM records WHERE {NAMED} GROUP BY {{}})"
# Where only one of them has an account, the date or the amount must bear the id out.
PAIR_WITH_HOLDERS = """
    REPLACE INTO repeats (entry_id, row_id)
    SELECT h.entry_id, min(r.id) FROM holders h JOIN records r USING (external_id)
    WHERE r.account IS h.account
        OR (r.account IS NULL OR h.account IS NULL) AND (r.date = h.date OR r.amount = h.amount)
    GROUP BY h.entry_id
"""
# A new row whose id is another account's goes in without it. Its traits keep the id.
RELEASE_IDS = f"""
    UPDATE records SET external_id = NULL
    WHERE external_id IN (SELECT external_id FROM holders) OR {NOT_FIRST.format("external_id")}
"""
# An exported part with no other is no split.
RELEASE_PARTS = """
    UPDATE records SET split_id = NULL
    WHERE split_id IN (SELECT split_id FROM records GROUP BY 1 HAVING count(split_id) = 1)
"""

# Of those with equal keys, the oldest row goes with the first entry, the next with the second.
PAIR = """
    INSERT INTO repeats SELECT max(entry_id), max(id), max(split_id), max(learnt) FROM (
        SELECT {keys}, row_number() OVER (PARTITION BY {keys} ORDER BY id {order}) AS place,
            NULL AS entry_id, id, split_id, {learnt} AS learnt
        FROM records WHERE {rows}
        UNION ALL
        SELECT {keys}, row_number() OVER (PARTITION BY {keys} ORDER BY entry_id),
            entry_id, NULL, NULL, NULL
        FROM candidates WHERE {entries}
    ) GROUP BY {keys}, place HAVING count(*) = 2
"""
# For each trait, whether a row or an entry has it. The surest signs come first.
TRAITS = Traits._fields[::-1]
KNOWN = ", ".join(f"{name} != ''" for name in TRAITS)
# An entry that a row has given one of these no longer matches a row that has another.
LEARNT = {"file_id", "account_type"}
OLD_ALIKE = f"""
    SELECT DISTINCT old_fingerprint FROM candidates
    WHERE {OLD} AND date = ? AND {SIZE} IS coalesce(abs(?), ?)
"""

Known = tuple[int, ...]


def keep_new_rows(
    staging: Staging, family: Family, options: Options, warnings: Warnings
) -> tuple[Doubles, list[int]]:
    """Drops all other rows. Gives the likely doubles, and the ids of the corrected entries."""
    corrected = drop_corrected_rows(staging, warnings, options.keep_lines)
    drop_repeats(staging, family, warnings)
    corrected_ids = corrected_entries(staging, corrected, family.pk, warnings)
    doubles = find_doubles(staging, options, warnings)
    staging.drop(f"line IN ({', '.join(map(str, options.skip_lines))})")
    if count := staging.execute(RELEASE_IDS).rowcount:
        warnings.add(
            f"The external_id was left empty in {counted(count, 'row')}, "
            "because an entry of another account has it."
        )
    if staging.source.is_export:
        staging.execute(RELEASE_PARTS)
    return doubles, corrected_ids


def drop_repeats(staging: Staging, family: Family, warnings: Warnings) -> None:
    load_candidates(staging, family.pk)
    if staging.source.is_copy:
        drop_copied_rows(staging)
    unify_labels(staging, family.pk)
    drop_by_external_id(staging, family.pk, warnings)
    drop_by_traits(staging, CURRENT)
    drop_by_traits(staging, IMPORTED)
    if use_old_accounts(staging):
        drop_by_traits(staging, IMPORTED)
    drop_old(staging, family.currency)
    # A row of an export is an entry that was here, whatever has become of its notes since.
    drop_round(staging, CURRENT, "match_key", ignored=("memo",))


def drop_by_external_id(staging: Staging, family_id: int, warnings: Warnings) -> None:
    """An `external_id` names one entry of a family, yet two accounts may use the same ids."""
    if twice := staging.drop(NOT_FIRST.format("external_id, account")):
        warnings.add(f"Left out {counted(twice, 'row')} with an earlier row's external_id.")
    named = staging.values(f"SELECT DISTINCT external_id FROM records WHERE {NAMED}")
    for ids in in_runs(named, BATCH_ROWS):
        entries = Entry.objects.filter(family_id=family_id, external_id__among=ids)
        holders = entries.values_list("pk", "external_id", "account", DAY, SCALED)
        staging.executemany("INSERT INTO holders VALUES (?, ?, ?, ?, ?)", holders)
    staging.execute(PAIR_WITH_HOLDERS)


def record_repeats(staging: Staging, operation: Operation) -> None:
    """Notes the entries that this import also had, so that the undo of another keeps them."""
    repeated = staging.values("SELECT entry_id FROM repeats")
    rows = ((operation.family_id, operation.pk, entry_id) for entry_id in repeated)
    insert_rows(RepeatedEntry, ["family", "operation", "entry"], rows)
    learnt = staging.execute("SELECT learnt, entry_id FROM repeats WHERE learnt IS NOT NULL")
    for batch in in_runs(learnt, BATCH_ROWS):
        update_rows(Entry, ["row_traits"], batch)


def pair(
    staging: Staging, keys: Iterable[str], rows: str, entries: str, *, learn: bool = False
) -> None:
    """Takes out the rows and candidates that meet these conditions and have equal keys."""
    learnt, names = "row_traits" if learn else "NULL", ", ".join(keys)
    staging.execute(
        PAIR.format(keys=names, order=staging.order, learnt=learnt, rows=rows, entries=entries)
    )


def drop_copied_rows(staging: Staging) -> None:
    """A copy's rows bring their entries' `row_traits`. A split is there or not as a whole."""
    pair(staging, ["row_traits"], "is_copied", IMPORTED)
    staging.drop("split_id IN (SELECT split_id FROM repeats)")


def drop_by_traits(staging: Staging, entries: str) -> None:
    """The main rule: a row is an entry if no trait that both have differs."""
    drop_round(staging, entries, "match_key")
    drop_round(staging, entries, "file_id", ignored=("text", "memo"))
    drop_round(staging, entries, "memo", ignored=("text",))


def drop_round(staging: Staging, way: str, required: str, ignored: tuple[str, ...] = ()) -> None:
    """One pass for each combination of what a row knows and what an entry does, closest first."""
    entries = f"{way} AND {required} != ''"
    rows = f"{required} != '' AND match_key IN (SELECT match_key FROM candidates WHERE {entries})"
    theirs = staging.execute(f"SELECT DISTINCT {KNOWN} FROM candidates WHERE {entries}").fetchall()
    ours = theirs and staging.execute(f"SELECT DISTINCT {KNOWN} FROM records WHERE {rows}")
    for row, entry in sorted(product(ours, theirs), key=closeness, reverse=True):
        own, other = set(compress(TRAITS, row)), set(compress(TRAITS, entry))
        pair(
            staging,
            sorted(own & other - set(ignored)),
            f"({KNOWN}) = {row} AND {rows}",
            f"({KNOWN}) = {entry} AND {entries}",
            learn=way == IMPORTED and bool(LEARNT & own - other),
        )


def closeness(known: tuple[Known, Known]) -> tuple[int, Known, Known]:
    return sum(map(eq, *known)), *known


def drop_old(staging: Staging, home_currency: str) -> None:
    """Finds the entries that release 1.0.0 imported, which have a fingerprint and no traits."""
    if not staging.value(f"SELECT 1 FROM candidates WHERE {OLD}"):
        return
    staging.execute("UPDATE records SET old_fingerprint = fingerprint")
    drop_by_fingerprint(staging)
    for row in staging.rows():
        wanted = set(staging.values(OLD_ALIKE, row.old_date or row.date, row.amount, row.minutes))
        tried = guesses(staging, row, home_currency) if wanted else ()
        if found := next((each for each in tried if each in wanted), None):
            staging.execute("UPDATE records SET old_fingerprint = ? WHERE id = ?", (found, row.id))
    drop_by_fingerprint(staging)


def drop_by_fingerprint(staging: Staging) -> None:
    """The fingerprint leaves the notes out, so among equal rows those with equal notes go first."""
    rows = f"old_fingerprint IN (SELECT old_fingerprint FROM candidates WHERE {OLD})"
    pair(staging, ["old_fingerprint", "notes"], rows, OLD)
    pair(staging, ["old_fingerprint"], rows, OLD)


def guesses(staging: Staging, row: StagedRow, home_currency: str) -> Iterator[int]:
    """The row's fingerprints if release 1.0.0 took other cells for its description or account."""
    texts = list(dict.fromkeys(filter(None, map(unescape_formula, staging.cells(row)))))
    named = (row.account, row.user, row.user_name, None)
    accounts = dict.fromkeys(bare(name or "") or staging.identifier.source for name in named)
    readings = [
        *product(accounts, [row.description, *texts, ""]),
        *product(map(bare, texts), [row.description]),
    ]
    occasions = [""]
    if row.minutes is not None:
        occasions += [f" at {row.start}", f" on {row.category.split(NEXT_LEVEL)[-1]}"]
    amounts = [row.amount]
    if row.amount and is_turned(row.amount, texts):
        amounts.append(-row.amount)
    date = row.old_date or row.date
    currencies = dict.fromkeys([row.currency, home_currency])
    for amount, currency, (account, text), occasion in product(
        amounts, currencies, readings, occasions
    ):
        yield of_content(account + occasion, date, text, amount, currency, row.minutes)


def is_turned(amount: int, texts: list[str]) -> bool:
    """Whether the row writes its amount with the other sign, as a card's statement does."""
    digits = str(abs(amount)).strip("0")
    written = (text for text in texts if "".join(filter(str.isdigit, text)).strip("0") == digits)
    return any(("-" in text or "(" in text) != (amount < 0) for text in written)
