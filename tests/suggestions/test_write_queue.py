import asyncio

import pytest
from django.test import RequestFactory
from django.urls import reverse

from server import admission


@pytest.mark.parametrize(
    ("judging", "other"),
    [
        ("/api/v1/review/accept", "/api/v1/entries"),
        (reverse("admin:entries_entry_review_step"), reverse("admin:entries_entry_add")),
    ],
)
def test_a_request_that_judges_waits_in_no_other_writes_queue(judging, other):
    def queue_of(path):
        return asyncio.run(admission.admit(RequestFactory().post(path).environ)).queue

    assert queue_of(judging) != queue_of(other)
