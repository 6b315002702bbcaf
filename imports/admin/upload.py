"""The form of an import. A question or a warning from the importer brings a field out."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.text import capfirst

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import Lines
from accounts.base.admin.forms import offer_families
from core import limits
from core.text import excerpt
from imports.options import FIELDS, FILE_KINDS, Options
from imports.problems import Notice, OptionNeeded

OPTIONS = [
    *("date_order", "decimal", "currency", "encoding", "sheet", "columns", "source"),
    *("negate", "skip_invalid", "skip_similar"),
]
# The fields whose columns an open question asks for.
ASKED_FIELDS = ("date", "description", "amount", "debit", "credit", "duration", "category", "tags")
AUTOMATIC = ("", "Work it out from the file")
NO_COLUMN = ("-", "No column")
# What the admin says before the control that mends a warning.
ADVICE = {
    "negate": "turn the signs",
    "skip_similar": "leave them out",
    "columns": "choose the column",
    "sheet": "choose the sheet",
}
DATE_ORDERS = {
    "dmy": "Day first: 31/12/2024",
    "mdy": "Month first: 12/31/2024",
    "ymd": "Year first: 2024/12/31",
}
DECIMAL_MARKS = {".": "A point: 1,234.56", ",": "A comma: 1.234,56"}
NUMBERED = re.compile(r"#([0-9]{1,6})")


class Remedy(NamedTuple):
    """A warning, with the controls that mend it."""

    sentence: str
    advice: str
    fields: list[forms.BoundField]


class Columns(Lines):
    """Lines such as `date = Booked`, `amount = #3` for the third column, and `notes =` for none."""

    def clean(self, value: Any) -> dict[str, str | int | None]:
        columns: dict[str, str | int | None] = {}
        for line in super().clean(value):
            name, equals, header = (part.strip() for part in line.partition("="))
            if not equals:
                raise ValidationError(f'Write "{excerpt(line)}" as field = header.', "invalid")
            number = NUMBERED.fullmatch(header)
            columns[name] = int(number[1]) if number else header or None
        return columns


def as_lines(columns: Mapping[str, str | int | None]) -> str:
    return "\n".join(
        f"{name} = #{header}" if isinstance(header, int) else f"{name} = {header or ''}"
        for name, header in columns.items()
    )


def in_words(columns: Mapping[str, str | int | None]) -> str:
    def source(header: str | int | None) -> str:
        if header is None:
            return "no column"
        return f"column {header}" if isinstance(header, int) else f'"{header}"'

    return capfirst(", ".join(f"{name} from {source(header)}" for name, header in columns.items()))


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text=f"{FILE_KINDS}, up to {limits.IMPORT_BYTES // limits.MIB} MiB: an export "
        "from a bank, a budget app or a time tracker, or a list of tags or categories."
    )
    date_order = forms.ChoiceField(required=False, choices=[AUTOMATIC, *DATE_ORDERS.items()])
    decimal = forms.ChoiceField(
        required=False, label="Decimal mark", choices=[AUTOMATIC, *DECIMAL_MARKS.items()]
    )
    currency = forms.CharField(required=False, help_text="For amounts that name none.")
    encoding = forms.CharField(required=False, help_text="Such as cp1251.")
    sheet = forms.CharField(required=False, help_text="By default, the first that has entries.")
    columns = Columns(
        required=False,
        help_text="One on a line, as “date = Booked”, or “amount = #3” for the third column. "
        f"The fields are {', '.join(FIELDS)}.",
    )
    source = forms.CharField(
        required=False, help_text="A label for the account, if the file has no column for it."
    )
    negate = forms.BooleanField(required=False, label="Turn every amount's sign")
    skip_invalid = forms.BooleanField(required=False, label="Leave out rows that can't be read")
    skip_similar = forms.BooleanField(
        required=False, label="Leave out rows that look like entries already there"
    )

    def __init__(self, request: HttpRequest) -> None:
        if request.method == "POST":
            data = request.POST.copy()
            picked = (
                f"{name} = {header.removeprefix(NO_COLUMN[0])}"
                for name in FIELDS
                if (header := request.POST.get(f"column_{name}"))
            )
            lines = [*request.POST.get("columns", "").splitlines(), *picked]
            # The last word on each field.
            by_field = {line.partition("=")[0].strip(): line for line in lines}
            data["columns"] = "\n".join(by_field.values()).strip()
            super().__init__(data, request.FILES)
        else:
            super().__init__()
        self.family = offer_families(self, admin_access(request))
        self.question = ""
        self.asked: list[str] = []
        # The fields that stand beside a warning.
        self.offered: list[str] = []

    @property
    def fieldsets(self) -> list[Any]:
        others = [name for name in OPTIONS if name not in self.asked + self.offered]
        in_use = any(self.data.get(name) for name in others)
        question = ("A question about this file", {"fields": self.asked, "classes": ["question"]})
        return [
            (None, {"fields": ["family", "file"]}),
            *([question] if self.asked else []),
            (
                "Options",
                {"fields": others, "classes": [] if in_use else ["collapse"]},
            ),
        ]

    def options(self, *, dry_run: bool) -> Options:
        return Options(dry_run=dry_run, **{name: self.cleaned_data[name] for name in OPTIONS})

    def ask(self, question: OptionNeeded) -> None:
        # Its second sentence says how to answer through the API.
        self.question = question.messages[0].rsplit(". Set ", 1)[0].removesuffix(".") + "."
        if question.option == "columns" and not question.choices:
            self.asked = [self.column_field(name, question.headers) for name in ASKED_FIELDS]
        else:
            self.asked = [question.option]
            self.limit_to(question.option, question.choices)

    def mend(self, notice: Notice, headers: list[str]) -> Remedy:
        """Moves the fields that mend a warning to its side. Each is shown once."""
        action = ADVICE.get(notice.option, "change this")
        if notice.fields == ("direction",) and notice.value == "null":
            action, names = "tick the box", [self.signs_field()]
        elif notice.option == "columns" and headers and not notice.choices:
            doubted = notice.fields or ("date", "description", "amount")
            names = [self.column_field(name, headers) for name in doubted]
        else:
            names = [notice.option]
            self.limit_to(notice.option, notice.choices)
        names = [name for name in names if name not in self.offered]
        self.offered += names
        advice = f"{notice.when}, {action}, and preview again."
        return Remedy(notice.sentence, advice, [self[name] for name in names])

    def signs_field(self) -> str:
        """Signs stay as they are written once it is said that no column gives the direction."""
        box = forms.CheckboxInput({"value": NO_COLUMN[0]})
        self.fields["column_direction"] = forms.BooleanField(
            required=False, label="Keep the file's own signs", widget=box
        )
        return "column_direction"

    def column_field(self, name: str, headers: list[str]) -> str:
        columns = [(f"#{n}", header) for n, header in enumerate(headers, 1)]
        self.fields[f"column_{name}"] = forms.ChoiceField(
            label=capfirst(name.replace("_", " ")),
            required=False,
            choices=[AUTOMATIC, *columns, NO_COLUMN],
        )
        return f"column_{name}"

    def limit_to(self, option: str, values: Sequence[str]) -> None:
        if not values:
            return
        labels = DATE_ORDERS | DECIMAL_MARKS
        choices = [(value, labels.get(value, value)) for value in values]
        if option == "columns":
            choices = [(as_lines(each), in_words(each)) for each in map(json.loads, values)]
        field = self.fields[option]
        field.widget, field.help_text = forms.RadioSelect(choices=choices), ""
