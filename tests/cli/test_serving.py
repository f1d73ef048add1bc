"""The address that `fgc app --host 0.0.0.0` gives to a class."""

import socket
from types import SimpleNamespace

import psutil
import pytest

from fgc_core.cli import app, main
from fgc_core.cli.streamlit_patches import PATCHES


def test_only_an_address_that_others_can_reach_is_announced(monkeypatch, capsys):
    cards = {"lo": "127.0.0.1", "cable": "10.0.0.9", "wifi": "192.168.1.7", "usb": "169.254.3.3"}
    entries = {
        name: [SimpleNamespace(family=socket.AF_INET, address=ip)] for name, ip in cards.items()
    }
    states = {name: SimpleNamespace(isup=name != "cable") for name in cards}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    assert app._announce(8600) == ["--server.port=8600"]
    assert capsys.readouterr().out == "Give students this address: http://192.168.1.7:8600\n"


@pytest.mark.parametrize("host", ["0.0.0.0", "::"])
def test_serving_a_class_opens_the_same_origin_as_serving_oneself(monkeypatch, host):
    started = []
    monkeypatch.setattr("streamlit.web.cli.main", lambda words, **_: started.append(words))
    monkeypatch.setattr(app, "_check_address", lambda *_: None)
    for module, name, _ in PATCHES:  # so that they are put back, and known to exist
        monkeypatch.setattr(module, name, getattr(module, name))
    assert main(["app", "--port", "8600"]) == main(["app", "--port", "8600", "--host", host]) == 0
    assert "--server.address=127.0.0.1" in started[0]
    assert "--browser.serverAddress=127.0.0.1" in started[1]
