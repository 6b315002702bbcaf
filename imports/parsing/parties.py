"""Which of a payer and a payee is the other party."""

from imports.recognition.layouts import Layout


class Parties:
    def __init__(self, layout: Layout) -> None:
        [self.payer], [self.payee] = layout.of("payer"), layout.of("payee")
        pairs = [{row[self.payer], row[self.payee]} for row in layout.dated_sample]
        everywhere = set.intersection(*[pair for pair in pairs if "" not in pair] or [set()])
        # A shop can be in every row too, but on one side only.
        everywhere &= set(layout.values(self.payer)) & set(layout.values(self.payee))
        self.holder = everywhere.pop() if len(everywhere) == 1 else None

    def other(self, cells: list[str], amount: int | None) -> int:
        """The holder's name outranks the sign: Venmo lists a request as from the one who asks."""
        if cells[self.payer].strip() == self.holder:
            return self.payee
        if cells[self.payee].strip() == self.holder:
            return self.payer
        return self.payer if amount and amount > 0 else self.payee
