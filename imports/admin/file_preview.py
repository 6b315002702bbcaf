"""What the import page shows of one file: its line, and under it all that can be changed."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django import forms
from django.utils.text import capfirst

from categories.models import CategoryKind
from core.text import excerpt
from entries.admin.display import duration, money
from entries.kinds import NO_KIND
from entries.models import Entry
from imports.admin.upload import DATE_ORDERS, DECIMAL_MARKS, KIND_PREFIX, OPTIONS, UploadForm
from imports.options import FIELDS, parse_columns
from imports.problems import Notice, Unfinished
from imports.repeats.doubles import ALREADY_THERE

# With these, a form stays under Django's limit of 1,000 fields.
SHOWN_COLUMNS = SHOWN_CATEGORIES = 100
SHOWN_WARNINGS = 200
SHOWN_ROWS = 8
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
    value: str
    label: str
    is_ticked: bool = False


class Remark(NamedTuple):
    """A warning, with the control that mends it if there is one."""

    text: str
    field: forms.BoundField | None = None
    box: Box | None = None


class FilePreview:
    """A dry run of the form's file. A field stands where it is needed, or else under Options."""

    field_names = FIELD_NAMES

    def __init__(self, form: UploadForm) -> None:
        self.is_ready = form.attempt(dry_run=True)
        self.form, self.run = form, form.run
        self.report, self.preview = form.run.report, form.run.preview
        is_changed = self.run.previewed not in ("", self.run.digest)
        self.is_read_anew = is_changed and "confirm" in form.sent

        doubles = self.preview.doubles.listed
        entries = Entry.objects.in_bulk([double.entry_id for double in doubles])
        self.doubles = [(double, entries.get(double.entry_id)) for double in doubles]
        self.placed = {"skip_similar"} if doubles else set()
        self.question, self.asked = self.ask(form.question) if form.question else ("", [])
        self.account = self.place_account()
        self.remarks = list(self.make_remarks())

    def place(self, name: str, choices: Sequence[str] = ()) -> forms.BoundField | None:
        """The field, with these choices if there are any, unless it stands elsewhere already."""
        if name in self.placed:
            return None
        self.placed.add(name)
        field = self.form[name]
        if choices:
            labelled = [(each, in_words(name, each)) for each in choices]
            field.field.widget, field.help_text = forms.RadioSelect(choices=labelled), ""
        return field

    def place_account(self) -> forms.BoundField | None:
        """The account's field, for a file of money whose rows name none."""
        has_money = any(row.get("amount") for row in self.run.first_rows)
        known = self.preview.accounts
        is_named = known and not self.run.profile.account
        if is_named or not (self.is_ready and self.report.profile and has_money):
            return None
        field = self.form["source"]
        field.help_text = "Which account is this file of? Pick one, or type a new name."
        if known:
            field.field.widget.attrs["placeholder"] = known[0]
            field.help_text = "Pick or type another if this file is not of that account."
        return self.place("source")

    def ask(self, question: Unfinished) -> tuple[str, list[forms.BoundField | None]]:
        """The question in the page's words, and the fields that answer it."""
        text, option, choices = question.problem, question.option, question.choices
        if option == "profile":
            self.form["source"].label = "Or another account"
            return text, [self.place("profile", choices), self.place("source")]
        if option == "columns" and not choices:
            return f"{text} Say what each column holds, in the drop-downs below.", []
        return text, [self.place("answer" if option == "columns" else option, choices)]

    def make_remarks(self) -> Iterator[Remark]:
        notices = [each for each in self.run.notices if ALREADY_THERE not in each.sentence]
        yield from map(self.remark, notices[:SHOWN_WARNINGS])
        if more := len(notices[SHOWN_WARNINGS:]):
            yield Remark(f"{more:,} more warnings will be in the import's report.")
        # A row whose box was ticked may have no warning any more, but must keep its box.
        boxed = {str(double.row.line) for double, _ in self.doubles}
        boxed |= {notice.value for notice in notices if notice.option == "skip_lines"}
        for line in self.form.sent.getlist("keep_lines"):
            yield Remark("", box=Box("keep_lines", line, f"Keep row {line}", True))
        for line in self.form.sent.getlist("skip_lines"):
            if line not in boxed:
                yield Remark("", box=Box("skip_lines", line, f"Leave out row {line}", True))

    def remark(self, notice: Notice) -> Remark:
        text, option = notice.sentence, notice.option
        if option == "keep_lines":
            return Remark(text, box=Box(option, notice.value, "Keep it"))
        if option == "skip_lines":
            is_ticked = notice.value in self.form.sent.getlist(option)
            return Remark(text, box=Box(option, notice.value, "Leave it out", is_ticked))
        if notice.fields == ("direction",) and notice.value == "null":
            return Remark(text, box=Box("answer", OWN_SIGNS, "Keep the file's own signs"))
        if option == "columns":
            return Remark(f"{text} {notice.when}, change the drop-downs below.")
        if option:
            field = self.place(option, notice.choices)
            return Remark(f"{text} {notice.when}, change it here.", field)
        return Remark(text)

    def options(self) -> list[forms.BoundField]:
        return [self.form[name] for name in OPTIONS if name not in self.placed]

    def is_new_layout(self) -> bool:
        return bool(self.report.profile and not self.report.profile.pk)

    def is_open(self) -> bool:
        """Whether there is something to decide, or to see before importing."""
        is_new_table = self.is_new_layout() and bool(self.run.headers or self.account)
        is_doubted = any(notice.option != "keep_lines" for notice in self.run.notices)
        return not self.is_ready or self.is_read_anew or is_new_table or is_doubted

    def sums(self) -> Iterator[str]:
        """The money and the time of the new rows."""
        for currency, (money_in, money_out) in self.preview.money.items():
            yield f"{money(money_in, currency)} in"
            yield f"{money(money_out, currency)} out"
        if self.preview.minutes:
            yield duration(self.preview.minutes)

    def columns(self) -> list[tuple[str, str]]:
        """Each column's header, and the field that it is read as or has been chosen for."""
        run, headers = self.run, self.run.headers[:SHOWN_COLUMNS]
        used = reversed(run.profile.used_columns.items())
        fields = {at: name for name, columns in used for at in columns}
        # Where the file lacks one of a saved profile's columns, the others keep their fields.
        kept = run.saved.named_columns.items()
        fields = fields or {headers.index(h): name for name, h in kept if h in headers}
        fields |= {n - 1: name for name, n in self.form.columns.items() if isinstance(n, int)}
        return [(header, fields.get(at, "")) for at, header in enumerate(headers)]

    def hidden_inputs(self) -> dict[str, str]:
        """What the next preview, or the import, must know of this one."""
        profile = self.report.profile
        return {
            "form_id": self.form.id,
            "columns": json.dumps(self.form.columns),
            "shown": ",".join(field for _, field in self.columns()),
            "previewed_profile": profile.name if profile and profile.pk else "",
            "previewed_rows": self.run.digest if self.is_ready else "",
        }

    def as_written(self) -> list[list[str]]:
        """The cells of the file's first rows."""
        width = len(self.columns())
        rows = [[*row, *[""] * width][:width] for row in self.run.sample[:SHOWN_ROWS]]
        return [[excerpt(cell, CELL_LENGTH) for cell in row] for row in rows]

    def as_read(self) -> tuple[list[str], list[tuple[bool, list[str]]]]:
        """The headings that the first rows need, and whether each row is new, with its cells."""
        new, has_entries = self.preview.first_rows, self.preview.first_date is not None
        first = enumerate(self.run.first_rows[:SHOWN_ROWS], 1)
        rows = [(n in new or not has_entries, row | new.get(n, {})) for n, row in first]
        names = list(dict.fromkeys(name for _, row in rows for name in row))
        names = [name for name in names if any(row.get(name) for _, row in rows)]
        return names, [
            (is_new, [excerpt(row.get(name, ""), CELL_LENGTH) for name in names])
            for is_new, row in rows
        ]

    def categories(self) -> Iterator[tuple[str, str]]:
        """Each new category's name, and a drop-down that starts with the kind that it would get."""
        for category in self.preview.categories[:SHOWN_CATEGORIES]:
            name = KIND_PREFIX + category.name
            picked = self.form.sent.get(name, "")
            automatic = "" if picked else category.kind or ""
            choices = [("", KINDS.get(automatic, "Automatic"))]
            choices += [(kind, label) for kind, label in KINDS.items() if kind != automatic]
            yield category.name, forms.Select(choices=choices).render(name, picked)

    def other_categories(self) -> list[str]:
        """The names of the new categories that have no drop-down."""
        shown = {category.name for category in self.preview.categories[:SHOWN_CATEGORIES]}
        return [name for name in self.report.categories_created if name not in shown]


def in_words(name: str, choice: str) -> str:
    """The label of a choice for the field of this name."""
    if name != "answer":
        return (DATE_ORDERS | DECIMAL_MARKS).get(choice, choice)
    parts = []
    for field, header in parse_columns(choice).items():
        column = f"column {header}" if isinstance(header, int) else f'"{header}"'
        parts.append(f"{field} from {'no column' if header is None else column}")
    return capfirst(", ".join(parts))
