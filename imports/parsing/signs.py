"""Which way a row's money went, in a file that has one column of amounts."""

import re
from collections import Counter
from decimal import Decimal

from core.names import search_key
from core.text import counted
from imports.parsing.balance_steps import balance_steps
from imports.parsing.conventions import FileConventions
from imports.problems import BadCell, Warnings
from imports.recognition import vocabulary as words
from imports.recognition.balance_evidence import moves_of, signed_fit, stated_change
from imports.recognition.questions import offer_columns
from imports.values.directions import Direction, implied_direction, read_direction
from imports.values.labels import CARD_CREDIT, CARD_PAYMENT, EARNING, PURCHASE, REFUND
from imports.values.numbers import read_number

OPPOSITE = {Direction.IN: Direction.OUT, Direction.OUT: Direction.IN}


class Signs:
    """Amounts with no sign get theirs row by row. Signed ones are turned all together, or not."""

    def __init__(self, conventions: FileConventions, amount: int) -> None:
        self.layout = layout = conventions.layout
        self.options = options = conventions.options
        self.amount = amount
        self.moves = moves_of(layout, {"amount": amount})
        self.direction = next(iter(layout.of("direction")), None)
        self.is_product = bool(layout.format.signature)
        self.may_infer = not self.is_product and "direction" not in options.columns
        # A bank that marks only one of the two ways leaves the other blank.
        marked = {
            read_direction(cell) for at in layout.of("direction") for cell in layout.values(at)
        }
        self.blank = next((OPPOSITE[way] for way in OPPOSITE if marked == {way}), None)

        is_told = layout.format.directed or "direction" in options.columns
        is_unsigned = not is_told and not conventions.is_signed
        self.by_words = self.direction is not None and (is_told or is_unsigned)
        numbers = filter(None, map(read_number, layout.values(amount)))
        self.by_marks = any(number.credit for number in numbers) and not conventions.is_signed
        self.steps = balance_steps(layout, self.moves) if self.may_infer and is_unsigned else None
        self.is_row_by_row = self.by_words or self.by_marks or bool(self.steps)
        is_open = self.may_infer and not self.is_row_by_row and not options.negate
        self.by_wording = is_open and is_unsigned and self.mixes_purchases_and_credits()
        self.is_row_by_row |= self.by_wording
        self.reason_to_turn = self.find_reason_to_turn() if is_open and not self.by_wording else ""
        self.guessed: list[int] = []
        self.transfers = 0

    def way(self, cells: list[str], line: int, amount: Decimal) -> Direction | None:
        """None for an amount whose own sign counts."""
        if not self.is_row_by_row:
            return None
        step = self.steps.way(line) if self.steps else None
        if self.by_words and self.direction is not None:
            cell = cells[self.direction]
            way = implied_direction(cell) if cell.strip() else self.blank
            if way in (None, Direction.TRANSFER):
                way = step or way
            if way is None and amount:
                raise BadCell(self.direction, "says neither money in nor money out")
            self.transfers += way is Direction.TRANSFER
            return way
        if self.by_marks:
            number = read_number(cells[self.amount])
            return Direction.IN if number and number.credit else Direction.OUT
        if self.by_wording:
            return Direction.IN if CARD_CREDIT.search(self.wording(cells)) else Direction.OUT
        if not step and amount:
            self.guessed.append(line)
        return step or (Direction.IN if EARNING.search(self.wording(cells)) else Direction.OUT)

    def mixes_purchases_and_credits(self) -> bool:
        """Without signs, such a card's statement is wrong both as it is and turned round."""
        if not (self.has(CARD_PAYMENT, sign=1) or self.has(PURCHASE, sign=1)):
            return False
        rows = self.layout.dated_sample
        credits = sum(bool(CARD_CREDIT.search(self.wording(row))) for row in rows)
        return 0 < credits * 2 <= len(rows) and not self.has(EARNING, sign=1)

    def find_reason_to_turn(self) -> str:
        """What shows that the file has its purchases as positive amounts, if anything does."""
        layout, moves = self.layout, self.moves
        if column := self.contradicting_column():
            return f'the column "{column}" shows'
        if sum(move > 0 for move in moves) < sum(move < 0 for move in moves):
            return ""
        if self.has(EARNING, sign=1) or self.has(CARD_PAYMENT, sign=1):
            return ""
        if self.has(CARD_PAYMENT, sign=-1):
            return "a payment to the card is negative"
        fits = [
            (signed_fit(moves, layout.figures(at), -1), signed_fit(moves, layout.figures(at), 1))
            for at in layout.of("balance")
        ]
        is_mirrored = any(turned > max(0.5, straight) for turned, straight in fits)
        # A card's balance may be what is owed, which rises with negative purchases too.
        is_mirrored |= stated_change(layout) == -sum(moves) != 0
        if is_mirrored and sum(move > 0 for move in moves) * 2 > len(moves):
            return "they lower the balance"
        return ""

    def contradicting_column(self) -> str:
        """The header of a column that calls positive amounts debits or purchases."""
        layout = self.layout
        for column in layout.of("direction") or layout.header.find(words.DIRECTION):
            seen = Counter(
                (implied_direction(row[column]), move > 0)
                for row, move in zip(layout.dated_sample, self.moves, strict=True)
                if move
            )
            has_minus = any(not is_positive for _, is_positive in seen)
            is_all_out = {way for way, _ in seen} == {Direction.OUT}
            if seen[Direction.OUT, True] <= seen[Direction.OUT, False]:
                continue
            if seen[Direction.IN, True] <= seen[Direction.IN, False] and (has_minus or is_all_out):
                return layout.header.label(column)
            if has_minus and column == self.direction:
                raise offer_columns(
                    f'The signs disagree with the column "{layout.header.label(column)}"',
                    layout.header,
                    self.options,
                    [{"direction": layout.header.name(column)}, {"direction": None}],
                )
        return ""

    def wording(self, cells: list[str]) -> str:
        columns = self.layout.of("description", "category")
        return search_key(" ".join(cells[column][:200] for column in columns))

    def has(self, phrases: re.Pattern[str], sign: int) -> bool:
        """Whether one of the first rows with this sign has one of the phrases."""
        rows = zip(self.layout.dated_sample, self.moves, strict=True)
        return any(move * sign > 0 and phrases.search(self.wording(row)) for row, move in rows)

    def warn(self, warnings: Warnings, positive: int, negative: int) -> None:
        """Takes the numbers of entries with each sign."""
        if self.guessed:
            warnings.add(
                f"The amounts have no sign, so the balance gave them one. For "
                f"{counted(len(self.guessed), 'row')} it could not: check line {self.guessed[0]}."
            )
        if self.is_product:
            return
        if self.transfers:
            warnings.add(
                f"{counted(self.transfers, 'transfer')} went neither in nor out, "
                "so the figure is in the notes."
            )
        if self.reason_to_turn or self.by_wording:
            why = (
                "except for refunds and payments to the card"
                if self.by_wording
                else f"because {self.reason_to_turn}"
            )
            warnings.add(
                f"Positive amounts were read as money going out, {why}.",
                option="columns",
                when="To keep the signs as they are written",
                fields=("direction",),
                value="null",
            )
        elif self.options.negate and (self.by_words or self.by_marks):
            warnings.add("The file says which way each amount went, and all were turned round.")
        elif not self.options.negate and self.may_be_purchases(positive, negative):
            warnings.add(
                "Positive amounts were read as money coming in.",
                option="negate",
                when="If they are purchases",
            )

    def may_be_purchases(self, positive: int, negative: int) -> bool:
        """Most rows of an account are spending, so as many positive ones need a reason."""
        if self.by_words or self.by_marks:
            return False
        if not positive or not negative:
            return bool(positive)
        rows = list(zip(self.layout.dated_sample, self.moves, strict=True))
        earned = [bool(EARNING.search(self.wording(row))) for row, move in rows if move > 0]
        if self.has(CARD_PAYMENT, sign=1) or sum(earned) * 2 > len(earned):
            return False
        if positive > 2 * negative or self.layout.header.find(words.SPENDING, money=True):
            return True
        texts = [self.wording(row) for row, move in rows if move < 0]
        if texts and sum(bool(CARD_CREDIT.search(text)) for text in texts) * 2 >= len(texts):
            return True
        if any(earned):
            return positive > negative and all(map(REFUND.search, texts))
        if positive == negative and (self.direction is not None or self.layout.of("balance")):
            return False
        return positive >= negative or self.has(CARD_PAYMENT, sign=-1)
