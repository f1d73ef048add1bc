"""Every patch of Streamlit's Python internals. Check each one when Streamlit is upgraded.

None has a setting that does the same. If a name goes away, its patch sets an attribute that nothing
reads, so the app still starts; a test notices.
"""

from typing import Any

from streamlit import config, net_util
from streamlit.web import bootstrap
from streamlit.web.server import server_util


def _nothing(*_: Any) -> None:
    return None


def _print_address(*_: Any) -> None:
    host = config.get_option("server.address")
    host = "127.0.0.1" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    print(f"FGC Explorer is at {server_util.get_url(host)}", flush=True)


PATCHES = [
    # Serving a network, Streamlit asks a web service for this machine's address. We work offline.
    (net_util, "get_external_ip", _nothing),
    (net_util, "get_internal_ip", _nothing),
    # Our address takes the place of its greeting. Only by then is the port known, and listening.
    (bootstrap, "_print_url", _print_address),
    # These advertise its agent skills and the Watchdog package, which our users have no use for.
    (bootstrap, "_maybe_print_skills_recommendation", _nothing),
    (bootstrap, "report_watchdog_availability", _nothing),
    # Starting our app should not rewrite files in the user's home folder.
    (bootstrap, "_update_global_skills_in_background", _nothing),
]


def apply() -> None:
    for module, name, replacement in PATCHES:
        setattr(module, name, replacement)
