"""Firefly III names both ends of each transaction: the family's account, and the other party."""

from core import limits
from core.text import excerpt
from imports.parsing.entries import EntryParser
from imports.parsing.records import Record


class FireflyParser(EntryParser):
    def parse_row(self, cells: list[str]) -> Record:
        record = super().parse_row(cells)
        account, party = (
            self.texts.text(cells, self.layout.of(end), limits.DESCRIPTION_LENGTH)
            for end in ("source", "destination")
        )
        if record.amount and (record.amount > 0) != bool(self.options.negate):
            account, party = party, account
        notes = [record.notes, "" if party == record.description else party]
        return record._replace(
            account=account or record.account,
            notes=excerpt("\n".join(filter(None, notes)), limits.NOTES_LENGTH),
        )
