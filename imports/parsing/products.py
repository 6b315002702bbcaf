"""The products whose rows mean more than their columns say."""

import re
from contextlib import closing
from functools import cached_property

from django.core.exceptions import ValidationError

from core import limits
from core.text import excerpt
from imports.parsing.cells import checked_name, tidy
from imports.parsing.entries import EntryParser
from imports.parsing.records import Record
from imports.parsing.rows import LeftOut
from tags.hashtags import find_hashtags
from tags.models import Tag

SPLIT = re.compile(r"\(SPLIT (?:(?P<whole>INTO)|\d+ OF) \d+\) ?")
# Actual's way to write a # that is no tag.
ESCAPED = re.compile(r"##\S*")


class FireflyParser(EntryParser):
    """Firefly III names both ends of a transaction: the family's account, and the other party."""

    def parse_row(self, cells: list[str]) -> Record:
        record = super().parse_row(cells)
        account, party = (
            self.texts.text(cells, self.profile.of(end), limits.DESCRIPTION_LENGTH)
            for end in ("source", "destination")
        )
        if record.amount and (record.amount > 0) != bool(self.profile.negate):
            account, party = party, account
        notes = [record.notes, "" if party == record.description else party]
        return record._replace(
            account=account or record.account,
            notes=excerpt("\n".join(filter(None, notes)), limits.NOTES_LENGTH),
        )


class ActualParser(EntryParser):
    """Actual keeps its tags and splits in the notes, and has no mark for a transfer."""

    split_note = ""

    def parse_row(self, cells: list[str]) -> Record:
        if "notes" not in self.at:
            return super().parse_row(cells)
        column = self.at["notes"][0]
        note = tidy(cells[column])
        if split := SPLIT.match(note):
            note = note[split.end() :]
            if split["whole"]:
                self.split_note = note
                raise LeftOut
            note = "\n".join(dict.fromkeys(filter(None, (self.split_note, note))))
        record = super().parse_row([*cells[:column], note, *cells[column + 1 :]])
        return record._replace(
            cells=cells,
            tags=[*record.tags, *hashtags(note)][: limits.TAGS_ON_ENTRY],
            is_transfer=not record.category and self.is_transfer(cells),
        )

    def is_transfer(self, cells: list[str]) -> bool:
        """Whether the payee is an account, or is empty and another account has the opposite."""
        accounts, unnamed = self.survey
        account, payee, date, amount = self.parts(cells)
        if payee:
            return payee != account and payee in accounts
        opposite = amount[1:] if amount.startswith("-") else f"-{amount}"
        return bool(unnamed.get((date, opposite), set()) - {account})

    @cached_property
    def survey(self) -> tuple[set[str], dict[tuple[str, str], set[str]]]:
        """The file's accounts, and those that have a row with no payee, by date and amount."""
        accounts: set[str] = set()
        unnamed: dict[tuple[str, str], set[str]] = {}
        with closing(self.body.rows()) as rows:
            for _, cells in rows:
                account, payee, date, amount = self.parts(cells)
                accounts.add(account)
                if not payee:
                    unnamed.setdefault((date, amount), set()).add(account)
        return accounts, unnamed

    def parts(self, cells: list[str]) -> list[str]:
        fields = "account", "description", "date", "amount"
        return [self.texts.first(cells, self.profile.of(field)[:1])[1] for field in fields]


def hashtags(note: str) -> list[str]:
    """The hashtags of a note that are valid names of tags."""
    names = []
    for name in find_hashtags(ESCAPED.sub("", note)) if "#" in note else ():
        try:
            names.append(checked_name(Tag, name))
        except ValidationError:
            continue
    return names
