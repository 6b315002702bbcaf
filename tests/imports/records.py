"""Sends records into the importer, past the readers."""

from io import BytesIO
from unittest.mock import patch

from imports import importer
from imports.options import Options
from imports.parsing.records import Source


def import_records(family, *records, format="test", balances_agree=None, **options):
    source = Source(format=format, records=records, balances_agree=balances_agree)
    with patch("imports.readers.open_file", return_value=source):
        return importer.import_file(family, BytesIO(), Options(**options)).report
