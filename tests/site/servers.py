"""Real `kanacheck` processes on loopback, and people who visit them over HTTP."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import psutil
import requests

CHECKOUT = Path(__file__).parents[2]
PATIENCE = 180
"""Seconds after which something is taken to hang. No test measures speed."""


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def workers_of(pid):
    """Its checking processes."""
    found = []
    for child in psutil.Process(pid).children():
        with suppress(psutil.NoSuchProcess):
            found += [child] if "--multiprocessing-fork" in child.cmdline() else []
    return found


def url_of(database):
    """The DATABASE_URL for a connection's settings."""
    if database["ENGINE"].endswith("sqlite3"):
        return f"sqlite:///{quote(str(database['NAME']))}"
    user, password, host = (quote(database[key], safe="") for key in ("USER", "PASSWORD", "HOST"))
    port = f":{database['PORT']}" if database["PORT"] else ""
    return f"postgresql://{user}:{password}@{host}{port}/{database['NAME']}"


@dataclass
class Server:
    process: subprocess.Popen
    url: str
    log_file: Path

    @property
    def log(self):
        return self.log_file.read_text("utf-8")

    def ready(self):
        wait_until(lambda: "Its data is in" in self.log or self.process.poll() is not None)
        assert "is running at" in self.log, self.log
        return self

    def workers(self):
        return workers_of(self.process.pid)

    def kill(self):
        self.process.kill()
        self.process.wait()


class Site:
    """A data folder and its environment. Leaving the `with` block kills its servers."""

    def __init__(self, folder, **variables):
        self.folder = folder
        self.servers = []
        ours = ("KANACHECK_", "DJANGO_", "DATABASE_URL")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.environment = inherited | {"KANACHECK_DATA_DIR": str(folder), "PYTHONUTF8": "1"}
        self.environment |= variables

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for server in self.servers:
            server.kill()

    def run(self, *arguments, module="kanacheck_site", status=0, **variables):
        """What a command printed."""
        done = subprocess.run(
            [sys.executable, "-m", module, *map(str, arguments)],
            env=self.environment | variables,
            cwd=CHECKOUT,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=PATIENCE,
        )
        assert done.returncode == status, done.stdout
        return done.stdout

    def start(self, fault=None, port=0, **variables):
        """A server that may not be ready yet. `fault` names a function in faults.py."""
        port = port or free_port()
        program = ["tests.site.faults", fault] if fault else ["kanacheck_site"]
        log_file = self.folder.with_name(f"{self.folder.name}-{len(self.servers)}.log")
        with log_file.open("w") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", *program, "serve", "--port", str(port)],
                env=self.environment | variables,
                cwd=CHECKOUT,
                stdout=log,
                stderr=log,
            )
        self.servers.append(Server(process, f"http://127.0.0.1:{port}", log_file))
        return self.servers[-1]

    def serve(self, fault=None, **variables):
        return self.start(fault, **variables).ready()


class Visitor:
    """A browser's cookies, for any of a site's servers."""

    def __init__(self, user=None):
        self.session = requests.Session()
        self.session.trust_env = False
        self.session.headers["Connection"] = "close"
        if user:
            from django.test import Client

            client = Client()
            client.force_login(user)
            self.session.cookies.set("sessionid", client.cookies["sessionid"].value)

    def request(self, method, server, path, **options):
        return self.session.request(
            method, server.url + path, timeout=PATIENCE, allow_redirects=False, **options
        )

    def get(self, server, path, **options):
        return self.request("GET", server, path, **options)

    def post(self, server, path, data, **options):
        return self.request("POST", server, path, data=data, **options)

    def open_form(self, server, path):
        """The page's hidden fields."""
        page = self.get(server, path)
        assert page.status_code == 200, page.status_code
        return hidden_fields(page.text)

    def sign_in(self, server, username, password):
        form = self.open_form(server, "/sign-in/") | {"username": username, "password": password}
        assert self.post(server, "/sign-in/", form).status_code == 302
        return self


def hidden_fields(html):
    return dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', html))
