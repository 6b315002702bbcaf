"""An account is one account under all the names that it has had, and has one type."""

from django.db.models import Q

from core.names import name_key
from entries.models import Entry
from entries.models.labels import ACCOUNT, NAME_LENGTH
from imports.fingerprints import ROW_TRAITS, SEPARATOR, Traits, bare, checksum, tidy
from imports.staging import Staging
from imports.statements.ofx import ACCOUNT_TYPES

WRITTEN = """
    SELECT account, account_type, label FROM records WHERE account IS NOT NULL
    GROUP BY account, account_type ORDER BY min(id)
"""
RENAME = """
    UPDATE records SET account = n.name, account_key = n.key FROM new_names n
    WHERE n.old = account AND n.type = account_type
"""
# The trait `source` of a file that was given none, or its own account's name.
NO_SOURCE = checksum("")
UNIFY = f"""
    UPDATE {{table}} SET {{keep}} label = unified(label),
        source = iif(unified(source) = unified(label), '{NO_SOURCE}', unified(source))
    WHERE unified(label) != label OR unified(source) != source
"""


def name_accounts(staging: Staging, family_id: int) -> None:
    """Gives each row the family's present name for its account."""
    written = staging.database.execute(WRITTEN).fetchall()
    typed = [
        name for number, kind, _ in written if kind for name in (number, with_type(number, kind))
    ]
    known = ACCOUNT.by_key(family_id, set(map(name_key, typed)))
    # The type that has the bare number for its name. An account of any other is "4711 Savings".
    first_types: dict[str, str] = {}
    names = {}
    for number, kind, label in written:
        names[number, kind] = number
        if kind and name_key(with_type(number, kind)) not in known and number not in first_types:
            name = known.get(name_key(number))
            first_types[number] = (name and stored_type(family_id, name, label)) or kind
        if kind and first_types.get(number) != kind:
            names[number, kind] = with_type(number, kind)

    spellings = ACCOUNT.spellings(family_id, names.values())
    final = ((*old, spellings[name_key(name)]) for old, name in names.items())
    if changes := [(old, kind, new, name_key(new)) for old, kind, new in final if new != old]:
        staging.database.execute("CREATE TABLE new_names (old, type, name, key)")
        staging.database.executemany("INSERT INTO new_names VALUES (?, ?, ?, ?)", changes)
        staging.database.execute(RENAME)


def with_type(number: str, kind: str) -> str:
    return f"{number[: NAME_LENGTH - len(kind) - 1].rstrip()} {kind}"


def stored_type(family_id: int, account: str, label: str) -> str:
    """The type of the account's earliest row that came under this number and had a type."""
    endings = (("row_traits__endswith", SEPARATOR + kind) for kind in ACCOUNT_TYPES.values())
    entries = Entry.objects.filter(
        Q(*endings, _connector=Q.OR),
        family_id=family_id,
        account_key=name_key(account),
        row_traits__contains=SEPARATOR + label + SEPARATOR,
    )
    found = entries.order_by("date", "pk").values_list("row_traits", flat=True).first()
    return Traits.parse(found or "").account_type


def current_labels(family_id: int) -> dict[str, str]:
    """From the trait `label` of each name that a renamed account has had, to one for them all."""
    return {
        checksum(tidy(spelling)): checksum(tidy(name))
        for alias, name in ACCOUNT.aliases(family_id).values_list("alias", "name")
        for spelling in (alias, bare(alias), bare(name))
        if spelling
    }


def unify_labels(staging: Staging, labels: dict[str, str]) -> None:
    """Only for comparing: an entry keeps its file's own name, as a rename may yet be undone."""
    if labels:
        staging.database.create_function("unified", 1, lambda label: labels.get(label, label))
        staging.database.execute(UNIFY.format(table="records", keep=f"row_traits = {ROW_TRAITS},"))
        staging.database.execute(UNIFY.format(table="candidates", keep=""))
