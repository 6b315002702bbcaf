from django.core.files.uploadedfile import UploadedFile

from core import fields, limits
from core.parsing import invalid
from core.serializers import StrictSerializer
from imports.options import FIELDS, FILE_KINDS
from imports.values.dates import ORDERS


class Upload(fields.Parsed):
    json_schema = {"type": "string", "format": "binary"}

    @staticmethod
    def parse(value: object) -> UploadedFile:
        if not isinstance(value, UploadedFile):
            raise invalid("must be an uploaded file, as `curl -F file=@export.csv` sends it")
        return value


class ImportUploadSerializer(StrictSerializer):
    file = Upload(help_text=f"{FILE_KINDS}, up to {limits.IMPORT_BYTES // limits.MIB} MiB.")
    profile = fields.Text(
        required=False,
        help_text="The name of the profile to read the file with, which is made if need be, or "
        "`auto` for the one that fits. The other options override it, and are saved in it.",
    )
    date_order = fields.Text(
        required=False, schema={"enum": list(ORDERS)}, help_text="For dates such as 03/04/2024."
    )
    decimal = fields.Text(
        required=False, schema={"enum": [".", ","]}, help_text="For numbers such as 1,234."
    )
    encoding = fields.Text(required=False, help_text="Such as `cp1251`.")
    currency = fields.Text(
        required=False, help_text="For amounts that name none. By default, the family's."
    )
    columns = fields.Text(
        required=False,
        help_text="A JSON object from a field to its column's header or number, or to null for "
        f'none, such as `{{"date": "Booked"}}`. The fields are {", ".join(FIELDS)}.',
    )
    sheet = fields.Text(required=False, help_text="By default, the first that has entries.")
    source = fields.Text(  # type: ignore[assignment]
        required=False, help_text="A label for the account, if the file has no column for it."
    )
    negate = fields.Boolean(required=False, help_text="Turn every amount's sign.")
    keep_lines = fields.Text(
        required=False, help_text="Rows to keep though they look like no entries, such as `7,12`."
    )
    skip_lines = fields.Text(required=False, help_text="Rows to leave out, such as `7,12`.")
    kinds = fields.Text(
        required=False,
        help_text="A JSON object from a new category's name to its kind, or to `none`, such as "
        '`{"Savings": "transfer"}`.',
    )
    skip_invalid = fields.Boolean(required=False, help_text="Leave bad rows out, with a warning.")
    skip_similar = fields.Boolean(
        required=False, help_text="Leave out new rows that look like entries already there."
    )
    dry_run = fields.Boolean(required=False, help_text="Report, and store nothing.")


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
