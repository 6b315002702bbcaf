import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Self

from django.core.exceptions import ValidationError

from core.text import excerpt, validate_text
from imports.headers.formats import CATEGORY_LIST, MONEY_FIELDS, TAG_LIST, TIME_FIELDS, Format
from imports.headers.headings import Header
from imports.headers.products import FORMATS
from imports.options import FIELDS, Options
from imports.parsing.questions import ask_for_columns
from imports.reading.tables import MOST_COLUMNS
from imports.values.dates import ORDER_NAMES
from imports.values.numbers import MARK_NAMES

VERSION = 1
MOST_TEXTS = 100
# From each of these settings to the option that overrides it.
OPTIONS = {
    **{name: name for name in ("encoding", "sheet", "date_order", "decimal", "currency")},
    "account": "source",
}
SIGNS = {
    "written": "As they are written",
    "direction": "By the direction's column",
    "credit_marks": "Money goes out unless it is marked CR",
    "balance": "By how the balance moves",
    "wording": "Money goes out unless the text says refund or payment",
}
CHOICES = {
    "sign": SIGNS,
    "date_form": ("timestamp", "split", "yearless"),
    "unmarked": ("in", "out"),
    "balance_order": ("oldest_first", "newest_first"),
    "debit_sign": ("+", "-"),
    "credit_sign": ("+", "-"),
}
LIST_FIELDS = {TAG_LIST.name: "tag", CATEGORY_LIST.name: "category"}
# Naming a column for one of these fields rules out the others.
REPLACES = {
    "amount": ("debit", "credit", "other_amount"),
    "debit": ("amount", "other_amount"),
    "credit": ("amount", "other_amount"),
    "description": ("payer", "payee"),
    **dict.fromkeys(TIME_FIELDS, TIME_FIELDS),
}


@dataclass(frozen=True, kw_only=True)
class Profile:
    """All that must be known to read a file. An empty setting is open: no file has shown it yet."""

    # A product's name, "generic", or that of a structured format such as "ofx".
    format: str = ""
    # For a file that is not Unicode.
    encoding: str = ""
    separator: str = ""
    sheet: str = ""
    # Empty for a structured format. A table with no header has an empty text for each column.
    header: tuple[str, ...] = ()
    # From a field to its columns, counted from 0, the best first. None at all is an answer too.
    columns: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    # The columns that have been empty in every file, and so may yet turn out to hold a field.
    unseen: tuple[int, ...] = ()
    # "shift_right" for a header with an empty cell too many in front, "shift_left" for one with no
    # cell for the rows' numbers, and "decimal_commas" for those that lack quotation marks.
    repairs: tuple[str, ...] = ()
    # Whether a row's text may go on in the lines below it.
    wrapped: bool = False

    # For a date's cell that does not hold a whole date.
    date_form: str = ""
    date_order: str = ""
    decimal: str = ""
    # These two are for rows that name none.
    currency: str = ""
    account: str = ""
    # The family's own name in the columns of the payer and the payee.
    holder: str = ""

    # A key of `SIGNS`. While it is open, amounts are read as they are written.
    sign: str = ""
    # Turns every amount, after the rule above.
    negate: bool | None = None
    # The way that money goes where the direction's cell is empty.
    unmarked: str = ""
    balance_order: str = ""
    # How ordinary debits and credits are written. One with the other sign is a reversal.
    debit_sign: str = ""
    credit_sign: str = ""

    # The descriptions, without digits, of rows that are balances, and of entries that look so.
    balance_texts: tuple[str, ...] = ()
    kept_texts: tuple[str, ...] = ()
    # Those of a last row that is no entry if it adds up the others, or repeats the balance.
    total_texts: tuple[str, ...] = ()
    # Whether pending rows are entries, as they are where the balance runs through them.
    keeps_pending: bool = False

    # What earlier files were like: whether most rows were spending, the accounts that they
    # named, and the warnings with which they were imported.
    mostly_out: bool = False
    file_accounts: tuple[str, ...] = ()
    accepted: tuple[str, ...] = ()

    @cached_property
    def headings(self) -> Header:
        return Header(self.header)

    @property
    def product(self) -> Format:
        """What the format declares. Only a table has one."""
        return FORMATS[self.format]

    @property
    def is_list(self) -> bool:
        return self.format in LIST_FIELDS

    @property
    def key_field(self) -> str:
        """The field that no row can do without."""
        return LIST_FIELDS.get(self.format, "date")

    @property
    def is_turned(self) -> bool:
        """Whether every amount's sign is turned, by the format or by `negate` but not by both."""
        return self.product.negate != bool(self.negate)

    @property
    def names_accounts(self) -> bool:
        """Whether the file's rows say which account they are of."""
        return bool(self.of("account") if self.header else self.file_accounts)

    def of(self, *names: str) -> list[int]:
        """The columns of these fields."""
        return [column for name in names for column in self.columns.get(name, ())]

    def first(self, name: str) -> int | None:
        return next(iter(self.of(name)), None)

    def with_columns(self, /, **columns: Sequence[int]) -> Self:
        return replace(self, columns={**self.columns, **{k: tuple(v) for k, v in columns.items()}})

    def with_options(self, options: Options) -> Self:
        """The profile with what a person has said in its place. Columns need a header first."""
        said = {name: value for name, each in OPTIONS.items() if (value := getattr(options, each))}
        profile = replace(self, **said)
        if self.header:
            profile = profile.with_given(profile.chosen_columns(options))
        if options.negate is None or options.negate == profile.negate:
            return profile
        sign = "written" if profile.sign == "wording" else profile.sign
        return replace(profile, negate=options.negate, sign=sign, mostly_out=False)

    def chosen_columns(self, options: Options) -> dict[str, tuple[int, ...]]:
        given: dict[str, tuple[int, ...]] = {}
        for name, header in options.columns.items():
            column = self.headings.locate(header) if header else None
            if header and column is None:
                problem = f'The file has no column "{excerpt(str(header))}"'
                raise ask_for_columns(problem, self.headings, options, name)
            given[name] = () if column is None else (column,)
        return given

    def with_given(self, given: Mapping[str, tuple[int, ...]]) -> Self:
        """The profile with these fields' columns, which no other field then has."""
        taken = {column for columns in given.values() for column in columns}
        # A lone `Category` is the parent's column too, and must not come back as that.
        taken.update(self.of("category") if given.get("category") == () else ())
        ruled_out = {other for name in given if given[name] for other in REPLACES.get(name, ())}
        # One column can give both the date and the start.
        others = {
            name: kept
            for name, columns in self.columns.items()
            if (kept := tuple(at for at in columns if at not in taken or name == "start"))
            or not columns
            if name not in ruled_out
        }
        profile = replace(self, columns={**others, **given})
        if any(profile.of(name) != self.of(name) for name in MONEY_FIELDS):
            profile = replace(profile, sign="", debit_sign="", credit_sign="", mostly_out=False)
        sign = "direction" if given.get("direction") else ""
        is_same = given.get("direction") == self.columns.get("direction")
        if "direction" in given and not (is_same and (profile.sign == "direction") == bool(sign)):
            profile = replace(profile, sign=sign, negate=False, unmarked="", mostly_out=False)
        return profile

    def as_options(self, options: Options) -> Options:
        """These settings as options, which is how structured readers and storing take them."""
        said = {option: getattr(self, name) for name, option in OPTIONS.items()}
        return replace(options, **said, negate=self.negate)

    @property
    def used_columns(self) -> dict[str, list[int]]:
        """From each field that the option `columns` can name to the columns that give it values."""
        first, category = (
            sorted(self.of(name), key=self.unseen.__contains__)[:1]
            for name in ("description", "category")
        )
        columns = {name: self.of(name) for name in FIELDS} | {
            "description": self.of("payer", "payee") or first,
            "notes": [at for at in self.of("notes") if at not in (*first, *self.unseen)],
            "category": category,
            "parent_category": [at for at in self.of("parent_category") if at not in category],
        }
        return {name: found for name, found in columns.items() if found}

    @property
    def named_columns(self) -> dict[str, str | int | None]:
        """The option `columns` that names each used field's first column, and those with none."""
        none = dict.fromkeys(name for name in FIELDS if self.columns.get(name) == ())
        return none | {name: self.headings.name(at[0]) for name, at in self.used_columns.items()}

    def labels(self) -> dict[str, list[str]]:
        """From each field to the headers of its columns."""
        shown = {name: found for name, found in self.columns.items() if name != "old_date"}
        # The description's first column never adds anything to the notes.
        shown["notes"] = tuple(at for at in self.of("notes") if at != self.first("description"))
        return {
            name: list(map(self.headings.label, found)) for name, found in shown.items() if found
        }

    def describe(self) -> list[tuple[str, str]]:
        """The settings that are not open, as labels and texts for a person."""
        names = "format", "account", "currency", "encoding", "sheet"
        lines = {name: getattr(self, name) for name in names}
        lines["dates"] = self.date_order and f"The {ORDER_NAMES[self.date_order]} comes first"
        lines["decimal mark"] = self.decimal and f"A {MARK_NAMES[self.decimal]}"
        lines["signs"] = SIGNS.get(self.sign, SIGNS["written"]) + ", and turned" * bool(self.negate)
        for name, found in self.used_columns.items():
            lines[f"{name} from"] = ", ".join(map(self.headings.label, found))
        return [(name.replace("_", " ").capitalize(), text) for name, text in lines.items() if text]

    def as_json(self) -> dict[str, object]:
        """Without the open settings."""
        settled = {name: value for name, value in asdict(self).items() if value != DEFAULTS[name]}
        return {"version": VERSION, **json.loads(json.dumps(settled))}

    @classmethod
    def from_json(cls, data: object) -> Self:
        """Checks every setting, since a family's export can bring them from elsewhere."""
        if not isinstance(data, dict) or data.get("version") != VERSION:
            raise ValidationError(f"must be a profile of version {VERSION}")
        values = {name: value for name, value in data.items() if name != "version"}
        width = len(header) if isinstance(header := data.get("header"), list) else 0
        for name, value in values.items():
            if not is_setting(name, value, width):
                raise ValidationError(f'has a bad setting "{excerpt(name)}"')
        values = {k: tuple(v) if isinstance(v, list) else v for k, v in values.items()}
        profile = cls(**values).with_columns(**values.get("columns", {}))
        if bool(profile.header) != (profile.format in FORMATS):
            raise ValidationError("must have a header just if its format is a table's")
        if profile.header and not profile.of(profile.key_field):
            raise ValidationError("must have a column for the date, or for a list's names")
        try:
            profile.as_options(Options())
        except ValidationError as error:
            raise ValidationError(f'has a bad setting "{next(iter(error.error_dict))}"') from None
        return profile


OPEN = Profile()
DEFAULTS = asdict(OPEN)


def joined(old: Iterable[str], new: Iterable[str]) -> tuple[str, ...]:
    """The texts that a setting keeps: each once, and only the latest where they are many."""
    return tuple(dict.fromkeys([*old, *new]))[-MOST_TEXTS:]


def is_setting(name: str, value: object, width: int) -> bool:
    """Whether a value from JSON suits the field of this name, in a table of this width."""

    def are_columns(found: object) -> bool:
        return isinstance(found, list) and all(type(at) is int and 0 <= at < width for at in found)

    def is_text(text: object) -> bool:
        return isinstance(text, str) and not validate_text(text)  # type: ignore[func-returns-value]

    if name == "columns":
        return isinstance(value, dict) and all(map(are_columns, value.values()))
    if name == "unseen":
        return are_columns(value)
    if isinstance(DEFAULTS.get(name), tuple):
        return isinstance(value, list) and len(value) <= MOST_COLUMNS and all(map(is_text, value))
    if isinstance(DEFAULTS.get(name), str):
        return is_text(value) and value in (*CHOICES.get(name, [value]), "")
    return name in DEFAULTS and isinstance(value, bool)
