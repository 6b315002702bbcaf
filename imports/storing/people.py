"""Finds the members that a file names, by email or by full name."""

from collections import Counter

from accounts.models import Membership
from core.text import excerpt
from imports.fingerprints import tidy
from imports.problems import Warnings
from imports.staging import Staging

NAMED_PEOPLE = 20
PERSON = "coalesce(nullif(user, ''), user_name)"


def find_members(staging: Staging, family_id: int, warnings: Warnings) -> dict[str, int]:
    """From each email or name in the staged rows that is a member's, to that user's id."""
    members = Membership.objects.filter(family_id=family_id).values_list(
        "user_id", "user__email", "user__first_name", "user__last_name"
    )
    names = [(tidy(f"{first} {last}"), pk) for pk, _, first, last in members]
    bearers = Counter(name for name, _ in names)
    known = {name: pk for name, pk in names if name and bearers[name] == 1}
    known |= {tidy(email): pk for pk, email, _, _ in members}

    found, more = {}, 0
    strangers: list[str] = []
    for person in staging.values(
        f"SELECT {PERSON} FROM records "
        "UNION SELECT approved_by FROM records WHERE approved_by != ''"
    ):
        if user_id := known.get(tidy(person)):
            found[person] = user_id
        elif len(strangers) >= NAMED_PEOPLE:
            more += 1
        elif person:
            strangers.append(f'"{excerpt(person)}"')
    if strangers:
        who = ", ".join(strangers) + (f" and {more:,} more" if more else "")
        are = "is no member" if len(strangers) == 1 else "are no members"
        warnings.add(f"{who} {are} of the family. Their rows count as those of whoever imports.")
    return found
