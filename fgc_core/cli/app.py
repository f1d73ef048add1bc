"""`fgc app`."""

import argparse
import socket
from ipaddress import ip_address

from fgc_core.cli import console, start_file
from fgc_core.document.document import Document
from fgc_core.lessons.lesson import Lesson
from fgc_core.model.errors import InputError
from fgc_core.model.instance import whole_number
from fgc_core.model.wording import quoted
from fgc_core.samples import APP_FOLDER


def run(arguments: argparse.Namespace) -> int:
    _check_address(arguments.host, arguments.port)
    opened = start_file.read(arguments)

    from streamlit.web.cli import main as streamlit

    from fgc_core import warm_up
    from fgc_core.cli import streamlit_patches
    from fgc_core.ui.session import HOST

    HOST.start_document = opened if isinstance(opened, Document) else None
    HOST.class_lesson = opened if isinstance(opened, Lesson) else Lesson()
    flags = [f"--server.address={arguments.host}", "--server.fileWatcherType=none"]
    flags.append("--logger.level=warning")
    if arguments.port is not None:
        flags.append(f"--server.port={arguments.port}")
    if arguments.no_browser:
        flags.append("--server.headless=true")
    if arguments.host in ("0.0.0.0", "::"):
        flags += _announce(arguments.port)
        # Streamlit would open localhost, and a browser keeps the graphs of each origin apart.
        flags.append("--browser.serverAddress=127.0.0.1")
    warm_up.start()
    streamlit_patches.apply()
    streamlit(["run", str(APP_FOLDER / "app.py"), *flags], standalone_mode=False)
    return console.SOLVED


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses that others can reach, from its own list of interfaces."""
    import psutil

    up = {name for name, facts in psutil.net_if_stats().items() if facts.isup}
    found = (entry for name in sorted(up) for entry in psutil.net_if_addrs().get(name, ()))
    addresses = (ip_address(entry.address) for entry in found if entry.family == socket.AF_INET)
    return [str(ip) for ip in addresses if not ip.is_loopback and not ip.is_link_local]


def _announce(port: int | None) -> list[str]:
    """Print the address to give to a class. Returns the flags that make it true."""
    if port is None:
        port = next((port for port in range(8501, 8601) if _is_free(port)), 8501)
    addresses = [f"http://{host}:{port}" for host in network_addresses()]
    if addresses:
        print(f"Give students this address: {' or '.join(addresses)}", flush=True)
    else:
        print("This machine is on no network, so nobody else can reach the app.", flush=True)
    return [f"--server.port={port}"]


def _is_free(port: int) -> bool:
    try:
        socket.create_server(("", port)).close()
    except OSError:
        return False
    return True


def _check_address(host: str, port: int | None) -> None:
    if port is not None:
        whole_number("The port", port, 1, 65535)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        where = quoted(f"{host}:{port}" if port else host)
        raise InputError(
            f"Cannot listen on {where}: {error.strerror}. Choose another --port or --host."
        ) from None
