"""Invented banks. Each writes a history in its own layout, a file for each month."""

from dataclasses import dataclass, field

from tests.imports.corpus.months import CARD, GIRO, NEW_CARD, SAVINGS

GERMAN = str.maketrans(".,", ",.")
PLAIN = "Date,Description,Amount"
DMY, MDY = {"date_order": "dmy"}, {"date_order": "mdy"}
NEGATE = {"negate": True}


@dataclass
class Bank:
    # What a fresh guess makes of each month: it is Right, is right with a Doubt, Asks for an
    # option, or is wrong with a Warning that names one. None may be wrong in Silence.
    scores: str
    # The lines above the rows, each row, and the lines below, as templates for `values`.
    head: str
    row: str
    foot: str = ""
    months: list = field(default_factory=lambda: GIRO)
    # What the family says with its first file.
    options: dict = field(default_factory=dict)
    currency: str = "USD"
    encoding: str = "utf-8"
    # The words for money going out and coming in.
    ways: str = "Debit/Credit"
    has_decimal_comma: bool = False
    newest_first: bool = False

    def number(self, value):
        return f"{value:,}".translate(GERMAN) if self.has_decimal_comma else str(value)

    def values(self, row):
        size, is_out = self.number(abs(row.amount)), row.amount < 0
        return row._asdict() | {
            "amount": self.number(row.amount),
            "turned": self.number(-row.amount),
            "signed": f"{row.amount:+}",
            "size": size,
            "out": size * is_out,
            "minus": self.number(row.amount) * is_out,
            "into": size * (not is_out),
            "way": self.ways.split("/")[not is_out],
            "balance": self.number(row.balance),
            "before": self.number(row.balance - row.amount),
            "owed": self.number(1500 - row.balance),
            "payer": "Jo Lund" if is_out else row.text,
            "payee": row.text if is_out else "Jo Lund",
        }

    def file(self, rows):
        total = self.number(sum(row.amount for row in rows))
        lines = [self.row.format(**self.values(row)) for row in rows]
        head = self.head.format(**self.values(rows[0]))
        foot = self.foot.format(**self.values(rows[-1]), total=total)
        lines = [head, *lines[:: -1 if self.newest_first else 1], foot]
        return "".join(f"{line}\r\n" for line in lines if line).encode(self.encoding)


BANKS = {
    "plain": Bank("RRWR", PLAIN, "{date},{text},{amount}"),
    "month first": Bank("RAWA", PLAIN, "{date:%m/%d/%Y},{text},{amount}"),
    "day first, with a balance": Bank(
        "RARA", f"{PLAIN},Balance", "{date:%d/%m/%Y},{text},{amount},{balance}", newest_first=True
    ),
    "two sides": Bank(
        "RRWR", "Date,Details,Paid out,Paid in", "{date:%d %b %Y},{text},{out},{into}"
    ),
    "debits with a minus": Bank("RRWR", "Date|Text|Debit|Credit", "{date}|{text}|{minus}|{into}"),
    "a column of directions": Bank("RRWR", f"{PLAIN},Type", "{date},{text},{size},{way}"),
    "only credits are marked": Bank(
        "RWWW", f"{PLAIN},Mark", "{date},{text},{size},{way}", ways="/CR"
    ),
    "CR in the amount": Bank("RWWW", PLAIN, "{date},{text},{size} {way}", ways="/CR", months=CARD),
    "signs from the balance": Bank("DDWW", f"{PLAIN},Balance", "{date},{text},{size},{balance}"),
    "a card": Bank("DWWW", PLAIN, "{date},{text},{turned}", months=CARD),
    "a card with what is owed": Bank(
        "DWWW", f"{PLAIN},Balance", "{date},{text},{turned},{owed}", months=CARD
    ),
    "a card with no signs": Bank("DWWW", PLAIN, "{date},{text},{size}", months=CARD),
    "a card with types": Bank(
        "DDWD",
        f"{PLAIN},Type",
        "{date},{text},{turned},{way}",
        ways="Purchase/Payment",
        months=CARD,
    ),
    "a new card": Bank(
        "AAWA", PLAIN, "{date:%m/%d/%y},{text},{turned}", months=NEW_CARD, options=MDY | NEGATE
    ),
    "a new card with no signs": Bank(
        "WDWW", PLAIN, "{date},{text},{size}", months=NEW_CARD, options=NEGATE
    ),
    "a new card that marks CR": Bank(
        "WRWW", PLAIN, "{date},{text},{size} {way}", ways="/CR", months=NEW_CARD, options=NEGATE
    ),
    "a card's holder is PRIMARY": Bank(
        "RRWR", f"{PLAIN},Card Member,Tags", "{date},{text},{amount},PRIMARY,[]", months=CARD
    ),
    "savings": Bank("RRRD", f"{PLAIN},Balance", "{date},{text},{amount},{balance}", months=SAVINGS),
    "a wallet with pluses": Bank(
        "DDDD",
        "Date,Type,Note,Amount",
        "{date},{way},{text},{signed}",
        ways="Payment/Charge",
        months=SAVINGS,
    ),
    "a wallet with holds": Bank(
        "RRRR",
        f"{PLAIN},Status,Balance",
        "{date},{text},{amount},{way},{balance}",
        ways="Completed/Pending",
    ),
    "payer and payee": Bank(
        "RRWR",
        "Konto;DE00 1234 5678 9012 3456 78\n"
        "Buchungsdatum;Zahlungspflichtige*r;Zahlungsempfänger*in;Betrag (€)",
        "{date:%d.%m.%y};{payer};{payee};{amount}",
        currency="EUR",
        encoding="cp1252",
        has_decimal_comma=True,
    ),
    "a header's word in each memo": Bank(
        "RRWR",
        "Datum;Naam / Omschrijving;Af Bij;Bedrag (EUR);Mededelingen",
        "{date:%Y%m%d};{text};{way};{size};Valutadatum: {date:%d-%m-%Y}",
        ways="Af/Bij",
        currency="EUR",
        has_decimal_comma=True,
    ),
    "Cyrillic": Bank(
        "DDWD", "Дата;Описание;Сумма", "{date:%d.%m.%Y};{text};{amount}", encoding="cp1251"
    ),
    "UTF-16 with tabs": Bank(
        "RRWR", "日付\t摘要\t金額", "{date:%Y/%m/%d}\t{text}\t{amount}", encoding="utf-16"
    ),
    "unknown headers": Bank("DDWD", "Hvenær,Hver,Hversu", "{date},{text},{amount}"),
    "no header": Bank("DDWD", "", "{date},{amount},*,,{text}"),
    "no header, and sides that come later": Bank(
        "DDWA", "", "{date},{text},{out},{into},{balance}", months=NEW_CARD
    ),
    "a reference is the description": Bank(
        "RRWR",
        "Date,Description,Reference,Amount",
        "{date},Card purchase,{text},{amount}",
        options={"columns": {"description": "Reference"}},
    ),
    "a value date": Bank(
        "RRWR", "Value date,Execution date,Text,Amount", "2025-07-01,{date},{text},{amount}"
    ),
    "a foreign currency that is its own": Bank(
        "RRWR", f"{PLAIN},Foreign currency", "{date},{text},{amount},EUR", currency="EUR"
    ),
    "no year": Bank(
        "DAWA", "Statement of {date:%d %B %Y}\n" + PLAIN, "{date:%m/%d},{text},{amount}"
    ),
    "unquoted decimal commas": Bank(
        "DDWD", PLAIN, "{date},{text},{amount}", has_decimal_comma=True
    ),
    "numbered rows": Bank("DDWD", PLAIN, "{number},{date},{text},{amount}"),
    "hundreds of empty columns": Bank(
        "RRWR", PLAIN + "," * 700, "{date},{text},{amount}" + "," * 700
    ),
    "dated balances": Bank(
        "DDDD",
        PLAIN + "\n{date},Opening balance,{before}",
        "{date},{text},{amount}",
        "{date},Closing balance,{balance}",
    ),
    "a total with an unknown label": Bank(
        "DDD", PLAIN, "{date},{text},{amount}", "{date},Ukupno,{total}", months=GIRO[:3]
    ),
    "a trailer": Bank(
        "DDDD",
        "No,Date,Text,Debit,Credit",
        "{number},{date},{text},{out},{into}",
        "Funds held,{balance},,,",
    ),
    "a second table": Bank(
        "DDDD", PLAIN, "{date},{text},{amount}", "Points,Earned,Left\nFlights,14.5,16.25"
    ),
    "a second table with dates": Bank(
        "DDDW", PLAIN, "{date},{text},{amount}", "Posted,Rate,Total\n{date},1.50,3.10"
    ),
}
