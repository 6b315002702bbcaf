"""A PostgreSQL of the tests' own, which they may stop.

`python -m tests.cluster.postgres COMMAND...` runs a command with a new one as its DATABASE_URL.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.server import free_port

# PostgreSQL will not run as root.
USER = "postgres" if os.geteuid() == 0 else None


def program(name):
    """Debian keeps the server's programs off the PATH."""
    found = shutil.which(name) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default="")
    assert found, "These tests need PostgreSQL's server programs"
    return found


class Postgres:
    def __enter__(self):
        self.folder, self.port = Path(tempfile.mkdtemp()), free_port()
        self.data = self.folder / "data"
        self.url = f"postgres://tagwell@127.0.0.1:{self.port}/postgres"
        if USER:
            shutil.chown(self.folder, USER)
        self.run("initdb", "-U", "tagwell", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        self.start()
        return self

    def __exit__(self, *error):
        self.stop("immediate")
        shutil.rmtree(self.folder)

    def run(self, name, *words):
        command = [program(name), "-D", self.data, *words]
        subprocess.run(command, user=USER, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        # No test cuts the power, so nothing need reach the disk.
        options = f"-c fsync=off -p {self.port} -h 127.0.0.1 -k {self.folder}"
        self.run("pg_ctl", "-o", options, "-l", self.folder / "log", "start")

    def stop(self, mode):
        self.run("pg_ctl", "-m", mode, "stop")


if __name__ == "__main__":
    with Postgres() as postgres:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": postgres.url}))
