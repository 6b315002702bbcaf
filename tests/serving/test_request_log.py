import logging
import os
import re

import pytest

from server import request_log
from server.request_log import RedactingFormatter, log_request

KEY = "tw_" + "5e" * 32


def test_a_line_has_the_time_id_method_path_status_and_duration(capfd):
    log_request("abc123", "GET", "/api/v1/tags", 200, 0.01234)

    pattern = r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ abc123 GET /api/v1/tags 200 12\.3ms\n"
    assert re.fullmatch(pattern, capfd.readouterr().err)


@pytest.mark.parametrize(
    ("method", "path", "shown"),
    [
        ("GET", f"/tags/{KEY}/qr", ["GET", "/tags/tw_.../qr"]),
        ("GET", f"/{KEY.upper()}", ["GET", "/tw_..."]),
        (KEY, "/", ["tw_...", "/"]),
        ("GET", "/a b\n\x1b[2Jé", ["GET", "/a%20b%0A%1B%5B2J%C3%A9"]),
        ("X" * 9_000, "/" * 9_000, ["X" * 20, "/" * 500]),
    ],
    ids=["key", "key in capitals", "key as method", "control characters", "long"],
)
def test_a_client_cannot_put_a_key_or_a_line_of_its_own_in_the_log(capfd, method, path, shown):
    log_request("abc123", method, path, 404, 0)

    assert capfd.readouterr().err.split()[2:] == [*shown, "404", "0.0ms"]


def test_a_log_that_cannot_be_written_fails_no_request(monkeypatch, capfd):
    with open(os.devnull) as read_only:
        monkeypatch.setattr(request_log, "STDERR", read_only.fileno())

        log_request("abc123", "GET", "/", 200, 0)

    assert capfd.readouterr().err == ""


def test_a_warning_holds_no_key():
    record = logging.makeLogRecord({"name": "tagwell", "msg": f"Failed at /t/{KEY}"})

    assert RedactingFormatter().format(record) == "Failed at /t/tw_..."
