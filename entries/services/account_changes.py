"""Giving sets of entries another account, and undoing that."""

from django.db.models import QuerySet

from accounts.changes import record_changes
from core.names import name_key
from entries.models import AccountChange, Entry
from entries.models.account_names import account_spellings
from entries.models.undo import recorded, still_as_left, update_present_and_deleted
from history.models import Operation


def set_account(operation: Operation, entries: QuerySet, account: str | None) -> None:
    key = None
    if account:
        key = name_key(account)
        account = account_spellings(operation.family_id, [account])[key]
    AccountChange.record(
        operation, entries, {"new_key": key}, account="account", old_key="account_key"
    )
    entries.update_unchecked(account=account, account_key=key)  # type: ignore[attr-defined]


def undo_accounts(operation: Operation) -> None:
    """An entry that has been given yet another account keeps it."""
    records = AccountChange.objects.filter(operation=operation)
    if not records.exists():
        return
    respell(operation.family_id, records)
    unchanged = still_as_left(records, "account_key", "new_key", null="")
    record_changes(Entry, operation.family_id, Entry.objects.filter(unchanged))
    update_present_and_deleted(
        unchanged, account=recorded(records, "account"), account_key=recorded(records, "old_key")
    )
    records.delete()


def respell(family_id: int, records: QuerySet) -> None:
    """Gives undo records the family's present spelling of each `account`.

    While no entry had an account, it may have come back in another spelling.
    """
    names = list(records.exclude(account=None).values_list("account", flat=True).distinct())
    spellings = account_spellings(family_id, names)
    for name in names:
        if (spelling := spellings[name_key(name)]) != name:
            records.filter(account=name).update(account=spelling)
