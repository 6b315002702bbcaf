"""Finds the saved profile that an import's `profile` option means."""

import re
from collections.abc import Iterable
from itertools import count
from operator import attrgetter
from pathlib import PurePath

from django.core.exceptions import ValidationError
from django.db.models import Q

from accounts.actors import require
from accounts.models import Family
from core.amounts import from_scaled
from core.errors import blaming
from core.names import name_key
from entries.models import Entry
from entries.models.labels import ACCOUNT
from imports.detection.changed_headers import has_same_columns
from imports.detection.detect import detect, first_records
from imports.detection.row_rules import is_other_account
from imports.models import AUTO, NAME_LENGTH, ImportProfile
from imports.problems import OptionNeeded, Warnings, either
from imports.profiles.profile import Profile
from imports.readers import ImportFile

# The rows that are looked for among earlier imports.
COMPARED_ROWS = 5_000
identity = attrgetter("format", "header", "account", "file_accounts")
WORDS = re.compile(r"[^\W\d_]+")


def choose_profile(family: Family, file: ImportFile) -> ImportProfile | None:
    """The family's profile, or one that is not saved yet. That of `auto` has no name yet."""
    if not (name := file.options.profile):
        return None
    require("import_profiles:view")
    saved = ImportProfile.objects.filter(family=family).order_by("sort_key")
    if name_key(name) == AUTO:
        found = fitting_profile(saved, file) or outdated_profile(saved, file)
        return found or ImportProfile(family=family)
    with blaming("profile"):
        name = ImportProfile.check_name(name)
    return saved.filter(name_key=name_key(name)).first() or ImportProfile(family=family, name=name)


def fitting_profile(saved: Iterable[ImportProfile], file: ImportFile) -> ImportProfile | None:
    tried = {row: found for row in saved if (found := try_profile(file, row.value))}
    source = file.options.source
    own = [row for row in tried if is_of_account(row, source)]
    others = [
        row
        for row, found in tried.items()
        if not (source and row.account) and not is_other_account(row.value, found.file_accounts)
    ]
    tried = {row: tried[row] for row in own or others}
    same = [row for row, found in tried.items() if has_same_columns(row.value, found)] or own
    named = [row for row in tried if set(row.value.file_accounts) & set(tried[row].file_accounts)]
    if len(named) == 1 or len(same) == len(tried) == 1:
        return (named or same)[0]
    # A profile whose bank has changed its columns must show in this way that the file is its own.
    counts = {row: count_known_rows(row, file, tried[row]) for row in named or tried}
    best = [row for row in counts if 0 < counts[row] == max(counts.values())] or named or same
    if len(best) > 1:
        names = [row.name for row in best]
        raise OptionNeeded(
            "More than one profile fits this file. "
            f"Set {file.options.typed('profile')} to {either(names)}, or to a new name.",
            "profile",
            names,
        )
    return best[0] if best else None


def outdated_profile(saved: Iterable[ImportProfile], file: ImportFile) -> ImportProfile | None:
    """The account's profile, if the file has most of its headers. It will name those that lack."""
    for row in saved:
        if is_of_account(row, file.options.source):
            question, header = detect(file, row.value, Warnings()).question, row.value.header
            if question and len({*header} & {*question.headers}) * 2 > len(header):
                return row
    return None


def try_profile(file: ImportFile, saved: Profile) -> Profile | None:
    """How the saved profile reads the file. None for another format, or if columns are lacking."""
    found = detect(file, saved, Warnings()).profile
    return found if found is not saved and found.format == saved.format else None


def count_known_rows(row: ImportProfile, file: ImportFile, profile: Profile) -> int:
    """How many of the file's rows are entries of the profile's imports, or of its account."""
    wanted = {
        (each.date, each.description, each.minutes, each.amount and from_scaled(each.amount))
        for each in first_records(file, profile, COMPARED_ROWS)
    }
    own = Q(imported_by__in=row.imports.values("pk"))
    if row.account:
        own |= Q(account_key__in=ACCOUNT.keys(row.family_id, [row.account]))
    days = {day for day, *_ in wanted}
    entries = Entry.objects.filter(own, family_id=row.family_id, date__in=days)
    known = entries.values_list("date", "description", "minutes", "amount")
    return len(wanted.intersection(known.iterator()))


def is_of_account(row: ImportProfile, name: str) -> bool:
    """Whether this is the name of the profile's account, or has been before a rename."""
    keys = ACCOUNT.keys(row.family_id, [row.account, name]) if row.account and name else []
    return len(set(keys)) == 1


def free_name(family_id: int, profile: Profile, filename: str) -> str:
    """A name for a new profile: its account, or else the words of its file's name."""
    words = " ".join(WORDS.findall(PurePath(filename).stem))
    base = (profile.account or "".join(profile.file_accounts[:1]) or words)[: NAME_LENGTH - 10]
    try:
        base = ImportProfile.check_name(base)
    except ValidationError:
        base = profile.format
    # Where two imports of one bank start at once, the second joins the first's profile.
    taken = {
        row.name_key
        for row in ImportProfile.objects.filter(family_id=family_id)
        if identity(row.value) != identity(profile)
    }
    names = (f"{base} {number}" if number > 1 else base for number in count(1))
    return next(name for name in names if name_key(name) not in taken)
