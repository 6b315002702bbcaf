"""The form of an import. A question from the importer becomes a field at its top."""

import json
import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.text import capfirst

from accounts.base.admin.access import admin_access
from accounts.base.admin.fields import Lines
from accounts.base.admin.forms import offer_families
from core import limits
from core.text import excerpt
from imports.options import FIELDS, Options
from imports.problems import OptionNeeded

OPTIONS = [
    *("date_order", "decimal", "currency", "encoding", "sheet", "columns", "source"),
    *("negate", "skip_invalid"),
]
# The fields whose columns an open question asks for.
ASKED_FIELDS = ("date", "description", "amount", "debit", "credit", "duration", "category", "tags")
AUTOMATIC = ("", "Work it out from the file")
DATE_ORDERS = {
    "dmy": "Day first: 31/12/2024",
    "mdy": "Month first: 12/31/2024",
    "ymd": "Year first: 2024/12/31",
}
DECIMAL_MARKS = {".": "A point: 1,234.56", ",": "A comma: 1.234,56"}
NUMBERED = re.compile(r"#([0-9]{1,6})")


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
        help_text=f"CSV, TSV or .xlsx, up to {limits.IMPORT_BYTES // limits.MIB} MiB: an export "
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

    def __init__(self, request: HttpRequest) -> None:
        if request.method == "POST":
            data = request.POST.copy()
            picked = (
                f"{n} = {data[f'column_{n}']}" for n in ASKED_FIELDS if data.get(f"column_{n}")
            )
            data["columns"] = "\n".join([data.get("columns", ""), *picked]).strip()
            super().__init__(data, request.FILES)
        else:
            super().__init__()
        self.family = offer_families(self, admin_access(request))
        self.question = ""
        self.asked: list[str] = []

    @property
    def fieldsets(self) -> list[Any]:
        others = [name for name in OPTIONS if name not in self.asked]
        in_use = any(self.data.get(name) for name in others)
        question = ("A question about this file", {"fields": self.asked, "classes": ["question"]})
        return [
            (None, {"fields": ["family", "file"]}),
            *([question] if self.asked else []),
            (
                "Options",
                {"fields": others, "classes": [] if in_use and self.errors else ["collapse"]},
            ),
        ]

    def options(self, *, dry_run: bool) -> Options:
        return Options(dry_run=dry_run, **{name: self.cleaned_data[name] for name in OPTIONS})

    def ask(self, question: OptionNeeded) -> None:
        # Its second sentence says how to answer through the API.
        self.question = question.messages[0].rsplit(". Set ", 1)[0].removesuffix(".") + "."
        if question.option == "columns" and not question.choices:
            headers = [(f"#{n}", header) for n, header in enumerate(question.headers, 1)]
            self.asked = [f"column_{name}" for name in ASKED_FIELDS]
            for key, name in zip(self.asked, ASKED_FIELDS, strict=True):
                self.fields[key] = forms.ChoiceField(
                    label=name.capitalize(), required=False, choices=[AUTOMATIC, *headers]
                )
            return
        self.asked = [question.option]
        field = self.fields[question.option]
        if question.choices:
            labels = DATE_ORDERS | DECIMAL_MARKS
            choices = [(value, labels.get(value, value)) for value in question.choices]
            if question.option == "columns":
                answers = map(json.loads, question.choices)
                choices = [(as_lines(columns), in_words(columns)) for columns in answers]
            field.widget, field.help_text = forms.RadioSelect(choices=choices), ""
