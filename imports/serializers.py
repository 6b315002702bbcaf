from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from rest_framework.fields import Field

from accounts.base.serializers import RowSerializer
from core import fields, limits
from core.errors import refusal, renaming
from core.parsing import invalid
from core.serializers import StrictSerializer
from imports.models import NAME_LENGTH, ImportProfile
from imports.options import FIELDS, FILE_KINDS, OFFERED, Options, clean_columns
from imports.problems import OptionNeeded
from imports.profiles.profile import OPTIONS, SIGNS
from imports.values.dates import ORDERS

SCHEMAS = {"date_order": {"enum": list(ORDERS)}, "decimal": {"enum": [".", ","]}}


class Upload(fields.Parsed):
    json_schema = {"type": "string", "format": "binary"}

    @staticmethod
    def parse(value: object) -> UploadedFile:
        if not isinstance(value, UploadedFile):
            raise invalid("must be an uploaded file, as `curl -F file=@export.csv` sends it")
        return value


class ImportUploadSerializer(StrictSerializer):
    file = Upload(help_text=f"{FILE_KINDS}, up to {limits.IMPORT_BYTES // limits.MIB} MiB.")

    def get_fields(self) -> dict[str, Field]:
        """The file, and a field for each option. `Options` checks their values."""
        found = super().get_fields()
        for name, option in OFFERED.items():
            kind = fields.Boolean if option.type in (bool, bool | None) else fields.Text
            help_text = option.metadata["help"]
            found[name] = kind(required=False, schema=SCHEMAS.get(name), help_text=help_text)
        return found


class UsedProfileSerializer(StrictSerializer):
    id = fields.Id(allow_null=True, help_text="Null for one that a dry run would make.")
    name = fields.Text()


class ImportSerializer(StrictSerializer):
    id = fields.Id(source="pk", allow_null=True, help_text="Its operation's. Null in a dry run.")
    filename = fields.Text()
    format = fields.Text()
    profile = UsedProfileSerializer(allow_null=True)
    rows = fields.Integer(help_text="Not counting headers, titles above them and empty rows.")
    created = fields.Integer()
    skipped = fields.Integer(help_text="Repeats, and rows that were left out.")
    balances_agree = fields.Boolean(
        allow_null=True,
        help_text="Whether the amounts add up to the file's own balances. Null if it has none.",
    )
    tags_created = fields.ListOf(fields.Text())
    categories_created = fields.ListOf(fields.Text())
    warnings = fields.ListOf(fields.Text())
    created_at = fields.Time()


class Columns(fields.Parsed):
    json_schema = {"type": "object", "additionalProperties": {}}
    parse = staticmethod(clean_columns)


class ProfileSerializer(RowSerializer):
    model = ImportProfile
    wrapper = "import_profile"

    id = fields.Id(read_only=True)
    name = fields.Text(schema={"minLength": 1, "maxLength": NAME_LENGTH}, example="Visa")
    format = fields.Text(source="value.format", read_only=True)
    account = fields.NullableText(help_text="For rows that name none.")
    currency = fields.NullableText(source="value.currency")
    encoding = fields.NullableText(source="value.encoding")
    sheet = fields.NullableText(source="value.sheet")
    date_order = fields.NullableText(
        source="value.date_order", help_text=f"{', '.join(ORDERS)}, or null while it is open."
    )
    decimal = fields.NullableText(source="value.decimal")
    sign = fields.NullableText(
        source="value.sign", read_only=True, help_text=f"The rule: {', '.join(SIGNS)}."
    )
    negate = fields.Boolean(
        source="value.negate", required=False, allow_null=True, help_text="Turn every sign."
    )
    headers = fields.ListOf(fields.Text(), source="value.header", read_only=True)
    columns = Columns(
        source="value.named_columns",
        required=False,
        help_text="From a field to its column's header or number, or to null for none. Fields "
        f"that are left out stay as they are. The fields are {', '.join(FIELDS)}.",
    )
    created_at = fields.Time(read_only=True)
    updated_at = fields.Time(read_only=True)

    def assign(self, rows: Sequence[ImportProfile], values: Sequence[dict[str, Any]]) -> None:
        [row], [sent] = rows, values
        profile, row.name = row.value, sent.pop("name", row.name)
        sent |= sent.pop("value", {})
        shown = profile.named_columns
        columns = {k: v for k, v in sent.pop("named_columns", {}).items() if shown.get(k, 0) != v}
        if columns and not profile.header:
            raise refusal("columns", f"can't be set for the format {profile.format}")
        with renaming({"source": "account"}):
            options = Options(columns=columns, **{OPTIONS.get(k, k): v for k, v in sent.items()})
        # Null opens a setting again.
        profile = replace(profile, **{k: v for k, v in sent.items() if v in ("", None)})
        try:
            profile = profile.with_options(options)
        except OptionNeeded as question:
            raise refusal("columns", f"must name some of {', '.join(question.headers)}") from None
        row.settings = profile.as_json()

    def model_names(self) -> dict[str, str]:
        return {"settings": "columns"}
