from datetime import UTC, datetime

import pytest

from core.json import dumps
from core.rows import plain_rows
from tags.models import Tag
from tests.factories import make_tag

NAMES = ("name", "aliases", "created_at", "billable", "folder_id")


@pytest.mark.parametrize("microsecond", [0, 120_000, 999_999])
def test_plain_rows_are_written_as_the_orms_are(family, microsecond):
    make_tag(family, "Café", aliases=['"Ü"', "🌱"])
    Tag.objects.update(created_at=datetime(2024, 12, 31, 23, 59, 59, microsecond, UTC))

    (row,) = plain_rows(Tag.objects.all(), NAMES)

    assert dumps(row._asdict()) == dumps(Tag.objects.values(*NAMES).get())
    assert dumps(row.created_at) == b'"2024-12-31T23:59:59Z"'
    assert plain_rows(Tag.objects.none(), NAMES) == []
