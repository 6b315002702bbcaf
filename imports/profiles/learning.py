"""Saves what an import taught its profile, and takes that back when the import is undone.

The operation's `data["profile"]` has the settings `before` and `after` the import.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from django.core.exceptions import ValidationError

from core.names import name_key
from core.text import excerpt
from entries.models import Import
from history.models import Operation
from imports.models import ImportProfile
from imports.problems import Notice
from imports.profiles.profile import Profile, joined
from imports.values.labels import Label, without_digits

# Settings that make sense only together.
LAYOUT = {"header", "columns", "unseen", "repairs"}
SUMMARY_ROW = re.compile(
    rf"\w+ \d+ was left out: it (is ({'|'.join(label.value for label in Label)})|is the last row)"
)
REMARK = re.compile(r'Line \d+ was left out: (".*") has no date and no amount')

Settings = Mapping[str, object]


def topic(notice: Notice, profile: Profile) -> str:
    """What a warning is remembered by, if importing a file with it settles it for later files."""
    if found := SUMMARY_ROW.match(notice.sentence):
        return found[1]
    if found := REMARK.match(notice.sentence):
        return without_digits(found[1])
    is_settled = notice.option == "sheet" or (notice.option == "negate" and not profile.header)
    return excerpt(f"{notice.sentence} {notice.when}", 255) if is_settled else ""


def taught(saved: Profile, used: Profile, notices: Iterable[Notice]) -> Profile:
    """The profile to save after an import that was read with `used`."""
    topics = filter(None, (topic(notice, used) for notice in notices))
    return replace(
        used,
        accepted=joined(saved.accepted, topics),
        file_accounts=joined(saved.file_accounts, used.file_accounts),
    )


def save_profile(row: ImportProfile, profile: Profile, operation: Operation) -> ImportProfile:
    """Stores the profile in the family's turn. Gives the row, which may have been made since."""
    saved, after = ImportProfile.objects.filter(family_id=row.family_id), profile.as_json()
    current = saved.filter(pk=row.pk).first() or saved.filter(name_key=name_key(row.name)).first()
    before = current.settings if current and current != row else row.settings
    operation.data["profile"] = {"before": before, "after": after, "is_new": not current}
    if not current:
        return ImportProfile.objects.create(family_id=row.family_id, name=row.name, settings=after)
    change(current, before, after)
    return current


def change(row: ImportProfile, old: Settings, new: Settings) -> None:
    """Makes the changes from `old` to `new`, but for settings that have been changed otherwise."""
    now = row.settings
    kept = {name for name in {*old, *now} if now.get(name) != old.get(name)}
    # The columns that are used decide for the whole layout.
    kept = kept | LAYOUT if kept & {"header", "columns"} else kept - LAYOUT
    row.settings = {name: new[name] for name in new.keys() - kept}
    row.settings |= {name: now[name] for name in now.keys() & kept}
    row.save()


def unlearn(operation: Operation) -> None:
    """Follows an import's undo. A profile that one made goes with the last that used it."""
    lesson, row = operation.data.get("profile"), profile_of(operation.pk)
    if not lesson or not row:
        return
    users = Operation.objects.filter(pk__in=row.imports.values("pk"))
    if (
        users.filter(data__profile__is_new=True).exists()
        and not users.filter(undone_at=None).exists()
    ):
        lesson["deleted"] = {"name": row.name, "settings": row.settings}
        Operation.objects.filter(pk=operation.pk).update_unchecked(data=operation.data)
        row.delete()
    elif not lesson["is_new"]:
        change(row, lesson["after"], lesson["before"])


def relearn(operation: Operation) -> None:
    """Follows an import that comes back, because its undo is undone."""
    imports = Operation.objects.filter(pk=operation.data["import_id"])
    data = imports.values_list("data", flat=True).first() or {}
    if not (lesson := data.get("profile")):
        return
    if deleted := lesson.pop("deleted", None):
        try:
            row = ImportProfile.objects.create(family_id=operation.family_id, **deleted)
        except ValidationError:
            # Another profile has taken its name or its place.
            return
        lesson["is_new"] = True
        imports.update_unchecked(data=data)
        Import.objects.filter(pk=operation.data["import_id"]).update_unchecked(profile=row)
    elif (used := profile_of(operation.data["import_id"])) and not lesson["is_new"]:
        change(used, lesson["before"], lesson["after"])


def profile_of(import_id: int) -> ImportProfile | None:
    return ImportProfile.objects.filter(imports=import_id).first()


def move_account(operation: Operation, old_keys: Collection[str], new_name: str) -> None:
    """Follows the renaming of an account.

    Where a file names its own accounts, the profile's only tells its rows from another file's, so
    it must stay as it is.
    """
    for row in ImportProfile.objects.filter(family_id=operation.family_id):
        profile = row.value
        if name_key(profile.account) in old_keys and not profile.names_accounts:
            operation.data.setdefault("profiles", []).append([row.pk, profile.account, new_name])
            change(row, row.settings, row.settings | {"account": new_name})


def move_account_back(operation: Operation) -> None:
    for pk, old_name, new_name in operation.data.get("profiles", []):
        for row in ImportProfile.objects.filter(pk=pk, settings__account=new_name):
            change(row, row.settings, row.settings | {"account": old_name})
