from contextlib import suppress

import pytest
from django.db import IntegrityError

from entries.models import Entry
from imports.storing.entries import MANY_ROWS, tuned_for
from tests.factories import make_entry


def test_the_database_checks_rows_again_after_a_large_import_has_failed(family):
    make_entry(family)

    with suppress(KeyError), tuned_for(MANY_ROWS):
        raise KeyError

    with pytest.raises(IntegrityError):
        Entry.objects.update_unchecked(minutes=-1)
