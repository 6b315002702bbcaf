"""A receiver of webhooks on loopback."""

import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple

from tests.server import wait_for

ON_LOOPBACK = {"TAGWELL_WEBHOOK_DELIVERY": "on", "TAGWELL_WEBHOOK_NETWORKS": "127.0.0.1"}


class Received(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def descriptions(self):
        return [entry["description"] for entry in self.json["data"]["entries"]]


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(length := int(self.headers["Content-Length"]))
        if len(body) < length:  # Its sender was killed.
            return
        headers = {name.lower(): value for name, value in self.headers.items()}
        self.server.received.append(request := Received(self.path, headers, body))
        if status := self.server.answer(request, self.wfile):
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

    def log_message(self, *words):
        pass


class Receiver(ThreadingHTTPServer):
    """`answer(request, wire)` gives a status, or writes to the wire by itself."""

    # Past the usual five, a connection would wait seconds for its packet to be sent again.
    request_queue_size = 64

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"http://127.0.0.1:{self.server_port}/hook"
        self.received, self.closing = [], Event()
        self.answer_with(204)

    def __enter__(self):
        Thread(target=self.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, request, address):
        """A sender that hangs up is no error here."""

    def answer_with(self, status):
        self.answer = lambda request, wire: status

    def hang(self):
        self.answer = lambda request, wire: self.closing.wait() and None

    def wait_for(self, count):
        wait_for(lambda: len(self.received) >= count)
        return self.received[count - 1]


def add_webhook(server, *urls):
    """One for each URL, in a real server's first family. Gives the last."""
    key = server.command(
        "create_key", "--family", "Home", "--scope", "read_write", "--allow", "*:*"
    )
    with server.api(key) as api:
        return [api.post("/webhooks", json={"url": url}).raise_for_status() for url in urls][
            -1
        ].json()
