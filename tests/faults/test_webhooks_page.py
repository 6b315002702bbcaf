"""Runs the automation of docs/webhooks.md against a real server."""

import re
import shlex
import subprocess
import sys

from tests.server import ROOT, free_port, is_listening, serving, wait_for
from tests.webhooks.receiver import ON_LOOPBACK


def test_the_automation_tags_a_large_expense(tmp_path):
    with serving(tmp_path, **ON_LOOPBACK) as server:
        page, port = (ROOT / "docs/webhooks.md").read_text("utf-8"), free_port()
        page = re.sub("8000|9000", lambda old: str({"8": server.port, "9": port}[old[0][0]]), page)
        setup, receiver, expense = re.findall(r"^```\w+\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
        script = [
            f'tagwell() {{ {shlex.join(map(str, server.program))} "$@"; }}',
            setup,
            # It is added once the receiver listens.
            f"(read; {expense}) <&0 &",
            f"exec {shlex.join([sys.executable, '-c', receiver])}",
        ]
        command, env = ["bash", "-ec", "\n".join(script)], server.env | {"no_proxy": "127.0.0.1"}
        with subprocess.Popen(command, cwd=ROOT, env=env, stdin=subprocess.PIPE) as run:
            try:
                wait_for(lambda: is_listening(port) or run.poll(), pause=0.1)
                run.stdin.write(b"\n"), run.stdin.flush()
                with server.api() as api:
                    path = "/entries?tags=%22Needs receipt%22"
                    (entry,) = wait_for(lambda: api.get(path).json()["entries"], pause=0.1)
            finally:
                run.terminate()

    assert (entry["description"], entry["metadata"]) == ("Dentist", {"asked": 1})
