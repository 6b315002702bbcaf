"""nginx with the configuration of the docs, moved to loopback and given a certificate."""

import shutil
import ssl
import subprocess
from contextlib import suppress

import httpx

from tests.server import ROOT, free_port, wait_for

FRAME = """
daemon off; master_process off; pid nginx.pid; error_log error.log;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; scgi_temp_path scgi; uwsgi_temp_path uwsgi;
    %s
}
"""
CERTIFY = (
    "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=tagwell"
    " -addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem"
)


class Proxy:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"https://127.0.0.1:{self.port}"

    def start(self, nodes):
        subprocess.run(CERTIFY.split(), cwd=self.folder, check=True, capture_output=True)
        self.trust = ssl.create_default_context(cafile=self.folder / "fullchain.pem")
        config = (ROOT / "docs/nginx.conf").read_text()
        moves = {f"10.0.0.{n}:8000": f"127.0.0.1:{node.port}" for n, node in enumerate(nodes, 1)}
        moves |= {"listen 443": f"listen 127.0.0.1:{self.port}", "/etc/ssl/tagwell": self.folder}
        for old, new in moves.items():
            assert old in config
            config = config.replace(old, str(new))
        (self.folder / "nginx.conf").write_text(FRAME % config)
        nginx = shutil.which("nginx") or "/usr/sbin/nginx"
        self.process = subprocess.Popen(
            [nginx, "-p", self.folder, "-c", "nginx.conf", "-e", "error.log"]
        )
        wait_for(self.is_healthy)

    def is_healthy(self):
        assert self.process.poll() is None, (self.folder / "error.log").read_text()
        with suppress(httpx.TransportError), self.client() as client:
            return client.get("/healthz").status_code == 200
        return False

    def stop(self):
        self.process.terminate()
        self.process.wait()

    def client(self, prefix="", **options):
        return httpx.Client(
            base_url=self.url + prefix, verify=self.trust, timeout=60, trust_env=False, **options
        )
