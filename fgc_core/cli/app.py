"""`fgc app`."""

import argparse
import socket

from fgc_core.cli import console
from fgc_core.model.errors import InputError
from fgc_core.model.instance import whole_number
from fgc_core.model.wording import quoted
from fgc_core.samples import APP_FOLDER


def run(arguments: argparse.Namespace) -> int:
    _check_address(arguments.host, arguments.port)
    start = console.load(arguments.file, arguments) if arguments.file else None

    from streamlit import net_util
    from streamlit.web.cli import main as streamlit

    from fgc_core.ui.state import session

    session.start_graph = start
    flags = [f"--server.address={arguments.host}", "--server.fileWatcherType=none"]
    if arguments.port is not None:
        flags.append(f"--server.port={arguments.port}")
    if arguments.no_browser:
        flags.append("--server.headless=true")
    # Streamlit asks a web service for this machine's address when serving a network. We never do.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    streamlit(["run", str(APP_FOLDER / "app.py"), *flags], standalone_mode=False)
    return console.SOLVED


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
