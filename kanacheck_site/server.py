"""The web server, set up for classrooms."""

import socket
import sys
from ipaddress import ip_address
from typing import Any
from wsgiref.types import WSGIApplication

import psutil
from django.conf import settings
from waitress import create_server

from kanacheck_site.errors import SiteError

# Most of them are only waiting, for the checking processes or the disk.
_THREADS = 16
# Each browser keeps up to six connections open, and a full server takes no new ones.
_CONNECTIONS = 4000
_CONNECTIONS_ON_WINDOWS = 500  # its select() stops at 512
_IDLE_SECONDS = 30


def listen(application: WSGIApplication, host: str, port: int) -> Any:
    from kanacheck_site.too_large import Channel

    proxy = {}
    if settings.TRUSTED_PROXY:
        headers = {"x-forwarded-for", "x-forwarded-proto"}
        proxy = {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": headers}
    try:
        server = create_server(
            application,
            host=host,
            port=port,
            threads=_THREADS,
            connection_limit=_most_connections(),
            asyncore_use_poll=True,
            channel_timeout=_IDLE_SECONDS,
            cleanup_interval=_IDLE_SECONDS // 3,
            max_request_body_size=settings.LARGEST_REQUEST,
            **proxy,
        )
    except (OSError, ValueError) as error:
        raise SiteError(f"cannot listen on {host}:{port}: {error}") from error
    # A host name with several addresses gets a server for each.
    for each in getattr(server, "map", {None: server}).values():
        each.channel_class = Channel
    return server


def addresses(host: str, port: int) -> list[str]:
    """Where a browser finds the site, best first."""
    if settings.PUBLIC_URL:
        return [settings.PUBLIC_URL]
    hosts = [*_network_addresses(), "localhost"] if host in ("0.0.0.0", "::") else [host]
    return [f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}" for host in hosts]


def _network_addresses() -> list[str]:
    running = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = (
        ip_address(entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in running and entry.family == socket.AF_INET
    )
    return [str(address) for address in found if not (address.is_loopback or address.is_link_local)]


def _most_connections() -> int:
    if sys.platform == "win32":
        return _CONNECTIONS_ON_WINDOWS
    import resource

    # A connection may have a temporary file too, and many systems allow few files unless asked.
    files, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * _CONNECTIONS if most == resource.RLIM_INFINITY else min(2 * _CONNECTIONS, most)
    if 0 < files < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))
    return wanted // 2
