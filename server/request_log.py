"""One line for each request. It leaves out the query string, where a careless client puts a key."""

import os
import re
import time
from contextlib import suppress
from urllib.parse import quote

KEY = re.compile(r"tw_[0-9a-f]{16,}", re.IGNORECASE)
STDERR = 2


def log_request(request_id: str, method: str, path: str, status: int, seconds: float) -> None:
    when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())
    request = KEY.sub("tw_...", f"{method[:20]} {quote(path[:500])}")
    line = f"{when} {request_id} {request} {status} {seconds * 1000:.1f}ms\n"
    # One write, so that the lines of several workers never mix. A full disk fails no request.
    with suppress(OSError):
        os.write(STDERR, line.encode())
