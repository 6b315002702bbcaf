"""Runs journeys.ts on the client that `make sdk-typescript` built."""

import os
import subprocess
from pathlib import Path

HERE = Path(__file__).parent


def run(*words, **env):
    done = subprocess.run(words, cwd=HERE, env=os.environ | env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_journeys_compile_and_pass(server):
    run("node_modules/.bin/tsc")

    report = run(
        *("node", "--test", "--test-reporter=tap", "dist/journeys.js"),
        SERVER_URL=server.url,
        API_KEY=server.printed("API key"),
    )

    journeys = (HERE / "journeys.ts").read_text().count("\ntest(")
    assert f"# pass {journeys}\n" in report
