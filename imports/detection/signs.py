"""Settles the rule that says which way a row's money went."""

import re
from collections import Counter

from core.amounts import SCALE
from imports.detection.balance_evidence import (
    money_of,
    moves_of,
    signed_fit,
    stated_change,
    unsigned_fits,
)
from imports.detection.layouts import Layout
from imports.detection.spellings import Survey, scan
from imports.detection.text_columns import first_texts
from imports.headers import vocabulary as words
from imports.parsing.money import wording
from imports.values.directions import Direction, implied_direction, read_direction
from imports.values.labels import (
    CARD_CREDIT,
    CARD_PAYMENT,
    EARNING,
    PURCHASE,
    REFUND,
    SAVING,
    Label,
    read_label,
    without_digits,
)
from imports.values.numbers import Number, read_number

UNMARKED = {Direction.IN: "out", Direction.OUT: "in"}
# People save round sums, and seldom spend them.
ROUND = 5 * SCALE


def choose_side_signs(layout: Layout) -> Layout:
    """Settles whether the bank writes its debits, and the credits beside them, with a minus."""
    for side in ("debit", "credit") if layout.of("debit") else ():
        if not getattr(layout.profile, f"{side}_sign"):
            survey = Survey("+-", written_sign).read(scan(layout, layout.of(side)))
            layout = layout.setting(**{f"{side}_sign": survey.best[0] if survey.count else ""})
    return layout


def written_sign(cell: str) -> dict[str, Number]:
    number = read_number(cell)
    return {"+-"[number.negative]: number} if number and not number.is_zero else {}


def choose_sign(layout: Layout) -> Layout:
    """Settles the sign rule if it is open. Only a first file turns all signs on a guess."""
    if not layout.of("amount"):
        return choose_side_signs(layout)
    signs, before, options = Signs(layout), layout.profile, layout.options
    rule, negate = before.sign or signs.find_rule(), before.negate
    if signs.may_infer and not negate and not signs.is_explained:
        if not rule and signs.mixes_purchases_and_credits():
            rule = "wording"
            report_turning(layout, "except for refunds and payments to the card")
        elif layout.is_first and rule in ("", "written") and (reason := signs.reason_to_turn()):
            negate = True
            report_turning(layout, f"because {reason}")
    elif not before.sign and options.negate is None and negate:
        # The first files had only purchases, which the rule that has now shown itself signs too.
        rule = rule or "wording" * (signs.may_infer and signs.mixes_purchases_and_credits())
        negate = rule in ("", "written") or (rule == "balance" and signs.runs(1) > signs.runs(-1))
    if layout.is_first and not layout.is_product:
        signs.warn(rule, bool(negate))

    marked = set(map(read_direction, layout.values(*layout.of("direction"))))
    # A bank that marks only one of the two ways leaves the other blank.
    unmarked = next((way for each, way in UNMARKED.items() if marked == {each}), "")
    order = signs.balance_order() if rule in ("direction", "balance") and signs.may_infer else ""
    return layout.setting(
        sign=rule,
        negate=negate,
        unmarked=before.unmarked or unmarked * (rule == "direction"),
        balance_order=order or before.balance_order,
    )


def compare_with_earlier_files(layout: Layout) -> Layout:
    """Warns once of signs that seem to have turned, and notes whether most rows are spending."""
    profile = layout.profile
    if profile.sign not in ("", "written"):
        return layout
    moves = [-move if profile.is_turned else move for move in moves_of(layout, money_of(layout))]
    out = [row for row, move in zip(layout.dated, moves, strict=True) if move < 0]
    coming = sum(move > 0 for move in moves)
    # A first file with only purchases did not show that it was a card's.
    is_open = not layout.is_first and profile.negate is None and coming >= len(out)
    if profile.mostly_out and coming > 2 * max(len(out), 1):
        problem = "Unlike in earlier files, most rows are money coming in."
    elif is_open and any(CARD_PAYMENT.search(wording(profile, row)) for row in out):
        problem = "A payment to the card was read as money going out, as the profile says."
    else:
        return layout.setting(mostly_out=profile.mostly_out or len(out) > coming)
    value = str(not profile.negate).lower()
    layout.warnings.add(problem, option="negate", when="If the signs are wrong", value=value)
    return layout.setting(negate=bool(profile.negate), mostly_out=False)


def report_turning(layout: Layout, why: str) -> None:
    layout.warnings.add(
        f"Positive amounts were read as money going out, {why}.",
        option="columns",
        when="To keep the signs as they are written",
        fields=("direction",),
        value="null",
    )


class Signs:
    """The evidence in a file that has one column of amounts."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.amount = layout.of("amount")[0]
        self.moves = moves_of(layout, {"amount": self.amount})
        self.texts = [wording(layout.profile, row) for row in layout.dated]
        rows = zip(self.moves, first_texts(layout, layout.of("description")), strict=True)
        own = [
            move
            for move, text in rows
            if without_digits(text) not in layout.profile.balance_texts
            and read_label(text) is not Label.BALANCE
        ]
        self.positive, self.negative = sum(move > 0 for move in own), sum(move < 0 for move in own)
        is_told = layout.profile.columns.get("direction") == () or layout.is_given("direction")
        self.may_infer = not layout.is_product and not is_told
        self.is_explained = False

    def find_rule(self) -> str:
        """The rule that the whole file shows. Empty while every amount is simply positive."""
        layout, has_credit_marks = self.layout, False
        if layout.profile.product.directed and layout.of("direction"):
            return "direction"
        for number in filter(None, map(read_number, scan(layout, [self.amount]))):
            if number.negative:
                return "written"
            has_credit_marks |= number.credit
        if columns := layout.of("direction"):
            # Credits alone do not show whether debits will have a minus.
            ways = map(implied_direction, scan(layout, columns))
            self.is_explained = all(way is Direction.IN for way in ways)
            return "" if self.is_explained else "direction"
        if has_credit_marks:
            return "credit_marks"
        # Where earlier files' amounts came in, these may be the first to go the other way.
        signs = (1, -1) if layout.is_first or layout.profile.negate is not None else (1,)
        goes_both_ways = max(map(self.runs, signs)) < 1
        return "balance" if self.may_infer and self.balance_order() and goes_both_ways else ""

    def runs(self, sign: int) -> float:
        """How well the amounts explain the running balance, with their signs times `sign`."""
        figures = map(self.layout.figures, self.layout.of("balance"))
        return max((signed_fit(self.moves, each, sign) for each in figures), default=0)

    def balance_order(self) -> str:
        for column in self.layout.of("balance"):
            oldest_first, newest_first = unsigned_fits(self.moves, self.layout.figures(column))
            if max(oldest_first, newest_first) > 0.5:
                return "oldest_first" if oldest_first >= newest_first else "newest_first"
        return ""

    def has(self, phrases: re.Pattern[str], sign: int) -> bool:
        """Whether one of the first rows with this sign has one of the phrases."""
        return any(map(phrases.search, self.texts_of(sign)))

    def texts_of(self, sign: int) -> list[str]:
        return [text for text, move in zip(self.texts, self.moves, strict=True) if move * sign > 0]

    def mixes_purchases_and_credits(self) -> bool:
        """Whether it is a card's statement with no signs, which is wrong either way round."""
        is_card = self.has(CARD_PAYMENT, 1) or self.has(PURCHASE, 1)
        credits = sum(bool(CARD_CREDIT.search(text)) for text in self.texts)
        return is_card and 0 < credits * 2 <= len(self.texts) and not self.has(EARNING, 1)

    def reason_to_turn(self) -> str:
        if column := self.contradicting_column():
            return f'the column "{column}" shows'
        if self.positive < self.negative or self.has(EARNING, 1) or self.has(CARD_PAYMENT, 1):
            return ""
        if self.has(CARD_PAYMENT, -1):
            return "a payment to the card is negative"
        # A card's balance may be what is owed, which rises with negative purchases too.
        is_mirrored = self.runs(-1) > max(0.5, self.runs(1))
        is_mirrored |= stated_change(self.layout) == -sum(self.moves) != 0
        return "they lower the balance" * (is_mirrored and self.positive * 2 > len(self.moves))

    def contradicting_column(self) -> str:
        """The header of a column that calls positive amounts debits or purchases."""
        layout, header = self.layout, self.layout.header
        # A written plus outranks a type such as `Charge`, but not the word `Debit`.
        has_plus = any("+" in cell for cell in layout.values(self.amount))
        way_of = read_direction if has_plus else implied_direction
        for column in layout.of("direction") or header.find(words.DIRECTION):
            rows = zip(layout.dated, self.moves, strict=True)
            seen = Counter((way_of(row[column]), move > 0) for row, move in rows if move)
            is_all_out = {way for way, _ in seen} == {Direction.OUT}
            if seen[Direction.OUT, True] <= seen[Direction.OUT, False]:
                continue
            if seen[Direction.IN, True] <= seen[Direction.IN, False] and (
                self.negative or is_all_out
            ):
                return header.label(column)
            if self.negative and column in layout.of("direction"):
                problem = f'The signs disagree with the column "{header.label(column)}"'
                raise layout.offer(problem, {"direction": header.name(column)}, {"direction": None})
        return ""

    def warn(self, rule: str, negate: bool) -> None:
        warnings = self.layout.warnings
        if rule in ("direction", "credit_marks") or self.is_explained:
            if negate:
                warnings.add("The file says which way each amount went, and all were turned round.")
        elif rule in ("", "written") and not negate and self.may_be_purchases():
            sentence = "Positive amounts were read as money coming in."
            warnings.add(sentence, option="negate", when="If they are purchases")

    def may_be_purchases(self) -> bool:
        """Whether the positive rows are too many to be income, and nothing explains them."""
        layout, positive, negative = self.layout, self.positive, self.negative
        has_card_header = layout.header.find(words.SPENDING, money=True)
        if not positive or (self.runs(1) == 1 and not has_card_header and self.is_like_savings()):
            return False
        earned = [bool(EARNING.search(text)) for text in self.texts_of(1)]
        if negative and (self.has(CARD_PAYMENT, 1) or sum(earned) * 2 > len(earned)):
            return False
        texts = self.texts_of(-1)
        credits = sum(bool(CARD_CREDIT.search(text)) for text in texts)
        if positive > 2 * negative or has_card_header or credits * 2 >= negative:
            return True
        if any(earned):
            return positive > negative and all(map(REFUND.search, texts))
        if positive == negative and layout.of("direction", "balance"):
            return False
        return positive >= negative or self.has(CARD_PAYMENT, -1)

    def is_like_savings(self) -> bool:
        """Whether a balance that rises with the amounts is money held, and no card's debt."""
        if self.has(PURCHASE, 1) or self.has(REFUND, -1):
            return False
        rows = zip(self.texts, self.moves, strict=True)
        saved = sum(
            move > 0 and (not move % ROUND or bool(SAVING.search(text))) for text, move in rows
        )
        return saved * 2 > self.positive
