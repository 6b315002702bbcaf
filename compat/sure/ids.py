"""Sure's ids are UUIDs. Those of tags, transactions and accounts are worked out, and not stored.

Each is a hash keyed by the family's own UUID, so it is the same on every node and after a restore,
and names nothing in another family. They are marked as version 4, like Sure's, as clients check.
"""

from hashlib import blake2b
from uuid import UUID

from accounts.models import Family
from core.names import name_key
from core.parsing import missing, parse_uuid
from entries.models.labels import ACCOUNT

# The bits after a UUID's variant, which hold the row's own id.
ROW_ID_MASK = 2**62 - 1


def keyed_hash(family: Family, text: str, size: int) -> bytes:
    return blake2b(text.encode(), key=family.uuid.bytes, digest_size=size).digest()


def row_uuid(family: Family, noun: str, row_id: int) -> UUID:
    """`noun` is "tag" or "transaction"."""
    return UUID(bytes=keyed_hash(family, f"{noun} {row_id}", 8) + row_id.to_bytes(8), version=4)


def parse_row_id(family: Family, noun: str, value: object) -> int:
    uuid = parse_uuid(value)
    row_id = uuid.int & ROW_ID_MASK
    if uuid != row_uuid(family, noun, row_id):
        raise missing()
    return row_id


def account_uuid(family: Family, name: str | None) -> UUID:
    """None is the account of the entries that have none."""
    return UUID(bytes=keyed_hash(family, f"account {name_key(name or '')}", 16), version=4)


def accounts_by_uuid(family: Family) -> dict[UUID, str | None]:
    """The family's account names, alphabetically, and last None.

    The id that an account had before it was renamed still finds it.
    """
    accounts = {account_uuid(family, name): name for name in [*ACCOUNT.names(family.pk), None]}
    aliases = ACCOUNT.aliases(family.pk).values_list("alias", "name")
    return accounts | {account_uuid(family, alias): name for alias, name in aliases}


def parse_account(family: Family, value: object) -> str | None:
    try:
        return accounts_by_uuid(family)[parse_uuid(value)]
    except KeyError:
        raise missing() from None
