"""Runs the shell lines of docs/integrating.md against a real server."""

import re
import shlex
import subprocess

from tests.server import ROOT


def blocks(language):
    page = (ROOT / "docs/integrating.md").read_text("utf-8")
    found = re.findall(r"^```(\w*)\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    return [text for name, text in found if name == language]


def test_the_page_prints_what_it_shows(server):
    command = f'tagwell() {{ {shlex.join(map(str, server.program))} "$@"; }}\n'
    script = command + "echo ---\n".join(blocks("sh")).replace("http://127.0.0.1:8000", server.url)
    env = server.env | {"no_proxy": "127.0.0.1"}
    done = subprocess.run(
        ["bash", "-ec", script], cwd=ROOT, env=env, capture_output=True, encoding="utf-8"
    )

    assert (done.returncode, done.stderr) == (0, "")
    _, *printed = done.stdout.replace("\ufeff", "").split("---\n")
    for output, shown in zip(printed, blocks(""), strict=True):
        start = shown.removesuffix("…\n")
        assert output[: len(start)] == start
