"""The real Caddy on loopback, with the recipe's own Caddyfile."""

import os
import shutil
import socket
import ssl
import subprocess
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest

from tests.site.servers import CHECKOUT, wait_until

# Its own authority signs for localhost. It must not touch the machine, or take other ports.
_OPTIONS = """{
admin off
skip_install_trust
auto_https disable_redirects
default_bind 127.0.0.1
}
"""


@contextmanager
def caddy(folder, url, servers):
    """Gives the file of its authority's certificate. Requests go to the servers by chance."""
    if not shutil.which("caddy"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Caddy is not on PATH")
    recipe = (CHECKOUT / "docs/server/Caddyfile").read_text("utf-8").replace("SITE_NAME", url)
    upstreams = " ".join(urlsplit(server.url).netloc for server in servers)
    (folder / "Caddyfile").write_text(_OPTIONS + recipe.replace("127.0.0.1:8000", upstreams))
    homes = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(folder))
    options = {"cwd": folder, "env": os.environ | homes, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(["caddy", "run"], **options) as process:
        try:
            wait_until(lambda: _has_a_certificate(urlsplit(url).port))
            yield folder / "caddy/pki/authorities/local/root.crt"
        finally:
            process.kill()


def _has_a_certificate(port):
    context = ssl._create_unverified_context()
    try:
        with socket.create_connection(("127.0.0.1", port)) as plain:
            context.wrap_socket(plain, server_hostname="localhost").close()
    except OSError:
        return False
    return True
