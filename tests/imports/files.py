"""Small files for the importer, and what detection and reading make of them."""

import io
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import openpyxl
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from core.amounts import from_scaled
from imports.detection.detect import detect
from imports.options import Options
from imports.problems import Warnings
from imports.profiles.profile import OPEN, Profile
from imports.readers import ImportFile
from imports.reading.files import copy_file


def text(*lines):
    return "".join(f"{line}\n" for line in lines)


def as_file(content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


@dataclass
class Reading:
    format: str
    records: list
    warnings: list
    balances_agree: bool | None
    left_out: int
    profile: Profile
    notices: list

    def each(self, field):
        return [getattr(record, field) for record in self.records]

    @property
    def dates(self):
        return list(map(str, self.each("date")))

    @property
    def amounts(self):
        return [None if each is None else str(from_scaled(each)) for each in self.each("amount")]

    @property
    def lines(self):
        parts = self.dates, self.each("description"), self.amounts, self.each("currency")
        return [" ".join(map(str, line)) for line in zip(*parts, strict=True)]


def read(content, home_currency="USD", saved=OPEN, **settings):
    options, warnings = Options(**settings), Warnings()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        copy_file(as_file(content), path)
        with ImportFile(path, options, home_currency) as file:
            detection = detect(file, saved, warnings)
            if detection.question:
                raise detection.question
            source = file.read(detection.profile, warnings)
            records = list(source.records)
    return Reading(
        source.format,
        records,
        [notice.with_advice(Options()) for notice in warnings.notices()],
        source.balances_agree,
        source.left_out,
        replace(detection.profile, **source.learnt),
        warnings.notices(),
    )


def refusal(content, **settings):
    with pytest.raises(ValidationError) as caught:
        read(content, **settings)
    return caught.value


def message(content, **settings):
    return refusal(content, **settings).messages[0]


def upload(api, content, filename="export.csv", **options):
    file = SimpleUploadedFile(filename, as_file(content).read())
    body = encode_multipart(BOUNDARY, {"file": file, **options})
    return api.post("/imports", raw=body, content_type=MULTIPART_CONTENT)


def counts(api, content, **options):
    """How many rows an import creates, and how many it skips."""
    report = upload(api, content, **options).expect(201)
    return report["created"], report["skipped"]


def tree(api):
    """From each category's name to its parent's."""
    return {name: row["parent"] and row["parent"]["name"] for name, row in api.categories().items()}
