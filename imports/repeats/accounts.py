"""An account is one account under all the names that it has had, and has one type."""

from django.db.models import Q

from core.names import name_key
from entries.models import Entry
from entries.models.labels import ACCOUNT, NAME_LENGTH
from imports.fingerprints import SEPARATOR, Traits, bare, checksum, tidy
from imports.staging import Staging
from imports.statements.ofx import ACCOUNT_TYPES

WRITTEN = """
    SELECT account, account_type, label FROM records WHERE account IS NOT NULL
    GROUP BY account, account_type ORDER BY min(id)
"""
# The trait `source` is that of no text if it is the account's own name.
UNIFY = f"""
    UPDATE {{table}} SET label = unified(label),
        source = iif(unified(source) = unified(label), '{checksum("")}', unified(source))
    WHERE unified(label) != label OR unified(source) != source
"""


def name_accounts(staging: Staging, family_id: int) -> None:
    """Gives each row the family's present name for its account."""
    names = {}
    # The type that has the bare number for its name. An account of any other is "4711 Savings".
    first_types: dict[str, str] = {}
    for number, kind, label in staging.execute(WRITTEN).fetchall():
        typed = f"{number[: NAME_LENGTH - len(kind) - 1].rstrip()} {kind}"
        if kind and number not in first_types and not ACCOUNT.by_key(family_id, [name_key(typed)]):
            first_types[number] = stored_type(family_id, number, label) or kind
        names[number, kind] = typed if kind and first_types.get(number) != kind else number

    spellings = ACCOUNT.spellings(family_id, names.values())
    present = {written: spellings[name_key(name)] for written, name in names.items()}
    if any(name != number for (number, _), name in present.items()):
        staging.create_function("present_name", 2, lambda *written: present.get(written))
        staging.execute("UPDATE records SET account = present_name(account, account_type)")


def stored_type(family_id: int, number: str, label: str) -> str:
    """The type of the account's earliest row that came under this number and had a type."""
    endings = (("row_traits__endswith", SEPARATOR + kind) for kind in ACCOUNT_TYPES.values())
    entries = Entry.objects.filter(
        Q(*endings, _connector=Q.OR),
        family_id=family_id,
        account_key=ACCOUNT.keys(family_id, [number])[0],
        row_traits__contains=SEPARATOR + label + SEPARATOR,
    )
    found = entries.order_by("date", "pk").values_list("row_traits", flat=True).first()
    return Traits.parse(found or "").account_type


def unify_labels(staging: Staging, family_id: int) -> None:
    """Gives rows and candidates one trait `label` for all the names of a renamed account.

    That is only for comparing: an entry keeps its file's own name, as a rename may yet be undone.
    """
    labels = {
        checksum(tidy(spelling)): checksum(tidy(name))
        for alias, name in ACCOUNT.aliases(family_id).values_list("alias", "name")
        for spelling in (alias, bare(alias), bare(name))
        if spelling
    }
    staging.create_function("unified", 1, lambda label: labels.get(label, label))
    for table in ("records", "candidates") if labels else ():
        staging.execute(UNIFY.format(table=table))


def use_old_accounts(staging: Staging) -> int:
    """Labels rows with the account that release 1.1.0 gave them, and counts those that change."""
    staging.create_function(
        "label_of", 1, lambda name: staging.identifier.origin(name, "", False)[0]
    )
    relabel = "UPDATE records SET label = unified(label_of(old_account))"
    return staging.execute(f"{relabel} WHERE old_account IS NOT NULL").rowcount
