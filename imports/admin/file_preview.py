"""What the import page shows of one file: its line, and under it all that can be changed."""

import json
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from django import forms
from django.utils.text import capfirst

from categories.models import CategoryKind
from core.text import excerpt
from entries.admin.display import duration, money
from entries.kinds import NO_KIND
from entries.models import Entry
from imports.admin.upload import DATE_ORDERS, DECIMAL_MARKS, KIND_PREFIX, OPTIONS, UploadForm
from imports.fingerprints import digest
from imports.importer import Result
from imports.options import FIELDS, parse_columns
from imports.problems import BadRow, Notice, OptionNeeded, Unfinished
from imports.repeats.doubles import ALREADY_THERE, Double

# With these, a form stays under Django's limit of 1,000 fields.
SHOWN_COLUMNS = SHOWN_CATEGORIES = 100
SHOWN_WARNINGS = 200
CELL_LENGTH = 60
FIELD_NAMES = {name: capfirst(name.replace("_", " ")) for name in FIELDS} | {
    "debit": "Money out",
    "credit": "Money in",
    "user": "Member",
    "source_url": "Source URL",
}
KINDS = dict(CategoryKind.choices) | {NO_KIND: "No kind"}
OWN_SIGNS = json.dumps({"direction": None})


class Box(NamedTuple):
    """A tick box that has no field in the form."""

    name: str
    value: str | int
    label: str
    is_ticked: bool = False


class Remark(NamedTuple):
    """A warning, with the control that mends it if there is one."""

    text: str
    field: forms.BoundField | None = None
    box: Box | None = None


class Column(NamedTuple):
    header: str
    field: str


class NewCategory(NamedTuple):
    name: str
    control: str
    # The kind that it gets unless one is picked, as far as that is known.
    automatic: str
    picked: str


def rows_digest(result: Result) -> str:
    """Changes if the file's first rows are read in another way."""
    return str(digest(json.dumps(result.first_rows)))


class FilePreview:
    field_names, kinds = FIELD_NAMES, KINDS

    def __init__(self, form: UploadForm, outcome: Result | Unfinished | None, note: str) -> None:
        """The `outcome` is a dry run's result or question, or None if the form has errors."""
        self.form, self.note = form, note
        self.result = outcome if isinstance(outcome, Result) else None
        # As much as is known of the file.
        self.reading = outcome.result if isinstance(outcome, Unfinished) else outcome
        self.report = self.result and self.result.report
        self.preview = self.result and self.result.preview
        self.question = ""
        # The names of the fields that stand outside the options.
        self.placed = {"skip_similar"} if self.doubles else set()
        self.asked = self.ask(outcome) if isinstance(outcome, Unfinished) else []
        self.account = self.place_account() if self.has_one_account else None
        self.remarks = self.make_remarks(self.result.notices if self.result else [])

    def place(self, name: str, choices: Sequence[str] = ()) -> forms.BoundField | None:
        """The field, with these choices if there are any, unless it stands elsewhere already."""
        if name in self.placed:
            return None
        self.placed.add(name)
        if choices:
            labels = DATE_ORDERS | DECIMAL_MARKS
            field = self.form.fields[name]
            words = columns_in_words if name == "answer" else lambda each: labels.get(each, each)
            field.widget = forms.RadioSelect(choices=[(each, words(each)) for each in choices])
            self.form[name].help_text = ""
        return self.form[name]

    def place_account(self) -> forms.BoundField | None:
        field, known = self.form["source"], self.preview and self.preview.accounts
        field.help_text = "Which account is this file of? Pick one, or type a new name."
        if known:
            field.field.widget.attrs["placeholder"] = known[0]
            field.help_text = "Pick or type another if this file is not of that account."
        return self.place("source")

    def ask(self, question: Unfinished) -> list[forms.BoundField | None]:
        if isinstance(question, BadRow):
            self.question = question.problem
            return [self.place("skip_invalid")]
        # Its second sentence says how to answer through the API.
        self.question = question.messages[0].rsplit(". Set ", 1)[0].removesuffix(".") + "."
        if not isinstance(question, OptionNeeded):
            return []
        if question.option == "profile":
            self.form["source"].label = "Or another account"
            return [
                self.place("profile", question.choices),
                self.place("source"),
            ]
        if question.option != "columns":
            return [self.place(question.option, question.choices)]
        if not question.choices:
            self.question += " Say what each column holds, in the drop-downs below."
        return [self.place("answer", question.choices)] if question.choices else []

    def make_remarks(self, notices: list[Notice]) -> list[Remark]:
        shown = [each for each in notices if ALREADY_THERE not in each.sentence]
        remarks = list(map(self.remark, shown[:SHOWN_WARNINGS]))
        if more := len(shown) - len(remarks):
            remarks.append(Remark(f"{more:,} more warnings will be in the import's report."))
        # A row whose box was ticked has no warning any more, but must keep its box.
        boxed = {double.row.line for double, _ in self.doubles}
        boxed |= {int(notice.value) for notice in shown if notice.option == "skip_lines"}
        for name, lines, label in (
            ("keep_lines", self.form.keep_lines, "Keep row"),
            ("skip_lines", self.form.skip_lines - boxed, "Leave out row"),
        ):
            remarks += [Remark("", box=Box(name, n, f"{label} {n}", True)) for n in sorted(lines)]
        return remarks

    def remark(self, notice: Notice) -> Remark:
        text = notice.sentence
        if notice.option == "keep_lines":
            return Remark(text, box=Box(notice.option, notice.line, "Keep it"))
        if notice.option == "skip_lines":
            is_ticked = int(notice.value) in self.form.skip_lines
            return Remark(text, box=Box(notice.option, notice.value, "Leave it out", is_ticked))
        if notice.fields == ("direction",) and notice.value == "null":
            return Remark(text, box=Box("answer", OWN_SIGNS, "Keep the file's own signs"))
        if notice.option == "columns":
            return Remark(f"{text} {notice.when}, change the drop-downs below.")
        if notice.option:
            field = self.place(notice.option, notice.choices)
            return Remark(f"{text} {notice.when}, change it here.", field)
        return Remark(text)

    @property
    def filename(self) -> str:
        return str(self.form.files.get("file", ""))

    @property
    def has_one_account(self) -> bool:
        """Whether it is a file of money whose account is its profile's, as its rows name none."""
        if not (self.result and self.preview and self.report and self.report.profile):
            return False
        has_money = any(row.get("amount") for row in self.result.first_rows)
        return has_money and bool(self.result.profile.account or not self.preview.accounts)

    @property
    def money(self) -> list[str]:
        """The sums of the new rows."""
        if not self.preview:
            return []
        sums = [
            f"{money(amount, currency)} {way}"
            for currency, amounts in self.preview.money.items()
            for amount, way in zip(amounts, ("in", "out"), strict=True)
        ]
        return [*sums, duration(self.preview.minutes)] if self.preview.minutes else sums

    @property
    def is_open(self) -> bool:
        """Whether there is something to decide, or to see before importing."""
        if not self.result or self.note:
            return True
        is_new_table = self.result.is_new_profile and bool(self.result.headers or self.account)
        is_doubted = any(notice.option != "keep_lines" for notice in self.result.notices)
        return is_new_table or is_doubted

    @property
    def options(self) -> list[forms.BoundField]:
        hidden = () if self.form["skip_similar"].value() else ("skip_similar",)
        return [self.form[name] for name in OPTIONS if name not in (*self.placed, *hidden)]

    @property
    def rows_digest(self) -> str:
        return rows_digest(self.result) if self.result else ""

    @cached_property
    def columns(self) -> list[Column]:
        if not self.reading:
            return []
        fields = {at: name for name, used in reversed(self.reading.used.items()) for at in used}
        fields |= {n - 1: name for name, n in self.form.columns.items() if isinstance(n, int)}
        headers = self.reading.headers[:SHOWN_COLUMNS]
        return [Column(header, fields.get(at, "")) for at, header in enumerate(headers)]

    @property
    def shown_json(self) -> str:
        return json.dumps([column.field for column in self.columns])

    @property
    def sample(self) -> list[list[str]]:
        width, rows = len(self.columns), self.reading.sample if self.reading else []
        return [
            [excerpt(cell, CELL_LENGTH) for cell in [*row, *[""] * width][:width]] for row in rows
        ]

    @cached_property
    def outcome(self) -> tuple[list[str], list[tuple[bool, list[str]]]]:
        """The headings that the first rows need, and each row's cells and whether it is new."""
        rows = [(row.is_new, row.texts) for row in self.preview.first_rows] if self.preview else []
        rows = rows or [(True, row) for row in (self.result.first_rows if self.result else [])]
        rows = rows[: len(self.sample) or None]
        names = list(dict.fromkeys(name for _, row in rows for name in row))
        names = [name for name in names if any(row.get(name) for _, row in rows)]
        return names, [
            (is_new, [excerpt(row.get(name, ""), CELL_LENGTH) for name in names])
            for is_new, row in rows
        ]

    @cached_property
    def doubles(self) -> list[tuple[Double, Entry]]:
        listed = self.preview.doubles.listed if self.preview else []
        entries = Entry.objects.in_bulk([double.entry_id for double in listed])
        return [(double, entries.get(double.entry_id, Entry())) for double in listed]

    @property
    def categories(self) -> list[NewCategory]:
        found = []
        for category in self.preview.categories[:SHOWN_CATEGORIES] if self.preview else []:
            picked = self.form.kinds.get(category.name, "")
            automatic = (
                "Automatic" if picked else KINDS.get(category.kind or "", "Its parent's, or none")
            )
            found.append(NewCategory(category.name, KIND_PREFIX + category.name, automatic, picked))
        return found

    @property
    def other_categories(self) -> list[str]:
        """The names of the new categories that have no drop-down."""
        shown = {category.name for category in self.categories}
        names = self.report.categories_created if self.report else []
        return [name for name in names if name not in shown]


def columns_in_words(option: str) -> str:
    """A value of the option `columns`, as a sentence."""

    def source(header: str | int | None) -> str:
        if header is None:
            return "no column"
        return f"column {header}" if isinstance(header, int) else f'"{header}"'

    columns = parse_columns(option).items()
    return capfirst(", ".join(f"{name} from {source(header)}" for name, header in columns))
