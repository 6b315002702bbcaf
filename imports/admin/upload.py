"""The form of one file on the import page. It sends on only what its user has chosen."""

import re
import secrets

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from accounts.base.admin.access import admin_access
from accounts.base.admin.forms import offer_families, show_refusal
from accounts.base.admin.resubmission import FORM_ID
from core import limits
from entries.models import Import
from imports.importer import Run
from imports.models import AUTO
from imports.options import FILE_KINDS, Options, clean_lines, parse_columns
from imports.problems import Unfinished

Columns = dict[str, str | int | None]

# The form's fields that are options as they are.
OPTIONS = (
    *("source", "negate", "date_order", "decimal", "currency", "encoding", "sheet"),
    *("skip_invalid", "skip_similar"),
)
DATE_ORDERS = {
    "dmy": "Day first: 31/12/2024",
    "mdy": "Month first: 12/31/2024",
    "ymd": "Year first: 2024/12/31",
}
DECIMAL_MARKS = {".": "A point: 1,234.56", ",": "A comma: 1.234,56"}
UNCHANGED = {"": "Automatic"}
SIGNS = UNCHANGED | {"true": "Turn every sign", "false": "Keep the file's own signs"}
# A new category's drop-down has this and the category's name for its own.
KIND_PREFIX = "kind:"


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text=f"{FILE_KINDS}, up to {limits.IMPORT_BYTES // limits.MIB} MiB each: exports "
        "from a bank, a budget app or a time tracker, or lists of tags or categories.",
    )
    source = forms.CharField(
        required=False,
        label="Account",
        max_length=limits.ACCOUNT_NAME_LENGTH,
        widget=forms.TextInput({"list": "accounts", "autocomplete": "off"}),
    )
    profile = forms.CharField(required=False, widget=forms.HiddenInput)
    negate = forms.NullBooleanField(label="Signs", widget=forms.Select(choices=SIGNS.items()))
    date_order = forms.ChoiceField(required=False, choices=UNCHANGED | DATE_ORDERS)
    decimal = forms.ChoiceField(
        required=False, label="Decimal mark", choices=UNCHANGED | DECIMAL_MARKS
    )
    currency = forms.CharField(required=False, help_text="For amounts that name none.")
    encoding = forms.CharField(required=False, help_text="Such as cp1251.")
    sheet = forms.CharField(required=False, help_text="Of a workbook.")
    skip_invalid = forms.BooleanField(required=False, label="Leave out rows that can't be read")
    skip_similar = forms.BooleanField(required=False, label="Leave out all likely doubles")
    # An answer about columns, as the option `columns`.
    answer = forms.CharField(required=False, label="Columns")

    def __init__(self, request: HttpRequest) -> None:
        sent_id = request.POST.get(FORM_ID, "")
        # It keeps several files' controls apart, and tells a file that is sent again.
        self.id = sent_id if re.fullmatch("[0-9a-f]{32}", sent_id) else secrets.token_hex(16)
        super().__init__(request.POST or None, request.FILES or None, auto_id=f"file_{self.id}_%s")
        self.sent, self.family = request.POST, offer_families(self, admin_access(request))
        self.columns: Columns = {}
        # The latest attempt, and the question at which it stopped.
        self.run = Run(Import(family=self.family))
        self.question: Unfinished | None = None

    def clean(self) -> None:
        self.columns = {
            **parse_columns(self.sent.get("columns") or {}),
            **self.changed_columns(),
            **parse_columns(self.sent.get("answer") or {}),
        }

    def changed_columns(self) -> Columns:
        """What the drop-downs over the file's rows say, where that differs from their preview."""
        shown = self.sent.get("shown", "").split(",")
        fields = [(n, old, self.sent.get(f"column_{n}", old)) for n, old in enumerate(shown, 1)]
        staying = {old: n for n, old, new in fields if old == new}
        changes = [(n, old, new) for n, old, new in fields if old != new]
        freed: Columns = {old: staying.get(old) for _, old, _ in changes if old}
        return freed | {new: n for n, _, new in changes if new}

    def options(self, *, dry_run: bool) -> Options:
        """A typed account chooses the profile. Otherwise, an import uses that of its preview."""
        values, sent = self.cleaned_data, self.sent
        profile = values["profile"] or ("" if dry_run else sent.get("previewed_profile"))
        kinds = {name: kind for name, kind in sent.dict().items() if name.startswith(KIND_PREFIX)}
        return Options(
            **{name: values[name] for name in OPTIONS},
            profile=AUTO if values["source"] else profile or AUTO,
            columns=self.columns,
            keep_lines=clean_lines(",".join(sent.getlist("keep_lines"))),
            skip_lines=clean_lines(",".join(sent.getlist("skip_lines"))),
            kinds={name.removeprefix(KIND_PREFIX): kind for name, kind in kinds.items() if kind},
            dry_run=dry_run,
        )

    def attempt(self, *, dry_run: bool) -> bool:
        """Previews or imports the file. If that fails, the form has errors or a `question`."""
        if not self.is_valid():
            return False
        file, self.question = self.cleaned_data["file"], None
        self.run = Run(Import(family=self.family), previewed=self.sent.get("previewed_rows", ""))
        try:
            self.run.options = self.options(dry_run=dry_run)
            self.run.import_file(file.open(), file.name)
        except Unfinished as question:
            self.question = question
        except ValidationError as error:
            show_refusal(self, error)
        return not (self.question or self.errors)
