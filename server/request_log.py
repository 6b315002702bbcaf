"""The log: a line for each request, and warnings. It has no key, header or query string."""

import logging
import os
import re
import time
from contextlib import suppress
from urllib.parse import quote

KEY = re.compile(r"tw_[0-9a-f]{16,}", re.IGNORECASE)
STDERR = 2
HINTS = {
    "DisallowedHost": ". Its host is not one of TAGWELL_ALLOWED_HOSTS",
    "csrf": ". If every form fails so, check TAGWELL_BASE_URL",
}


def log_request(request_id: str, method: str, path: str, status: int, seconds: float) -> None:
    when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())
    request = KEY.sub("tw_...", f"{method[:20]} {quote(path[:500])}")
    line = f"{when} {request_id} {request} {status} {seconds * 1000:.1f}ms\n"
    # One write, so that the lines of several workers never mix. A full disk fails no request.
    with suppress(OSError):
        os.write(STDERR, line.encode())


class RedactingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        # Django's own words for these, and their tracebacks, quote Host, Origin or Referer.
        if (check := record.name.removeprefix("django.security.")) != record.name:
            message = f"Refused a request ({check}){HINTS.get(check, '')}"
            record = logging.makeLogRecord({"levelname": record.levelname, "msg": message})
        return KEY.sub("tw_...", super().format(record))
