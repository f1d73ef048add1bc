"""Thirty visitors on one server, on loopback, while another runs a long solve.

Each visitor speaks Streamlit's own protocol over a websocket: thirty browsers would measure only
this machine's browsers. Reading the server's memory needs Linux.
"""

import asyncio
import json
import random
import re
import statistics
import time
from typing import Any

import peak
from driver import Server
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from fgc_core import Instance, generate, samples, solve
from fgc_core.figures.numbers import in_full
from fgc_core.formats import share

VISITORS, STEPS, PAUSE = 30, 6, (1.0, 5.0)  # a visitor reads for some seconds between clicks
CUE = 2.0  # on cue, all click within this many seconds
_FINISHED = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY


class Visitor:
    def __init__(self, socket: Any) -> None:
        self.socket, self.text, self.progress = socket, "", ""
        self.bridge, self.asked, self.count, self.next = "", "", 0, ""
        self.interval = 0.4
        self.kept: dict[str, str] = {}
        self.waits: list[float] = []

    async def _run(self, fragment: str = "", **state: Any) -> None:
        message = BackMsg()
        message.rerun_script.fragment_id = fragment
        if state:
            message.rerun_script.widget_states.widgets.add(**state)
        await self.socket.send(message.SerializeToString())
        self.text = ""
        while True:
            reply = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), 60))
            if reply.HasField("script_finished") and reply.script_finished in _FINISHED:
                assert "failed (" not in self.text, self.text
                return
            if reply.HasField("auto_rerun"):
                self.progress, self.interval = (
                    reply.auto_rerun.fragment_id,
                    reply.auto_rerun.interval,
                )
            element = reply.delta.new_element
            kind = element.WhichOneof("type")
            assert kind != "exception"
            if kind == "html":
                self.text += element.html.body
            elif kind == "bidi_component":
                self._take(
                    element.bidi_component.id, json.loads(element.bidi_component.json or "{}")
                )

    def _take(self, widget: str, data: dict[str, Any]) -> None:
        shown = json.loads(data.get("text", "{}"))
        frame = shown.get("frames", [{}])[0]
        self.next = frame.get("next") or self.next
        words = shown.get("html", "") + frame.get("head", "") + frame.get("panel", "")
        self.text += re.sub("<[^>]*>", "", words)
        self.kept |= {graph["id"]: graph["key"] for graph in data.get("shelve", ())}
        if "ask" in data:
            self.bridge, self.asked = widget, data["ask"]

    async def act(self, until: str, **state: Any) -> None:
        """One click, timed until the page shows this text."""
        started = time.perf_counter()
        await self._run("", **state)
        await self.wait_for(until)
        self.waits.append(time.perf_counter() - started)

    async def wait_for(self, words: str, idle: bool = False) -> float:
        """With `idle`, also until no job is shown as running."""
        started = time.perf_counter()
        while words not in self.text or (idle and "…Stop" in self.text):
            assert time.perf_counter() - started < 60, f"never saw {words}"
            await asyncio.sleep(self.interval)
            await self._run(fragment=self.progress)  # as a browser does under a progress line
        return time.perf_counter() - started

    async def send(self, until: str, message: dict[str, Any] | None, **more: Any) -> None:
        """As the page's outbox does."""
        self.count += message is not None
        messages = [message | {"number": self.count}] if message else []
        mail = {"mail": {"sender": "benchmark", "messages": messages, "kept": self.kept, **more}}
        await self.act(until, id=self.bridge, json_value=json.dumps(mail))

    async def arrive(self) -> None:
        await self._run()
        await self.send("Proved.", None, hello={"answers": self.asked, "page": "explore"})

    async def open(self, instance: Instance, until: str) -> None:
        link = f"g={share.encode(instance)}&view=values"
        await self.send(until, {"op": "address", "page": "explore", "shown": link})

    async def view(self, name: str, until: str) -> None:
        await self.send(until, {"op": "frame", "key": name})


async def _student(
    url: str, seed: int, own: Instance, bound: str, cue: asyncio.Barrier | None
) -> tuple[list[float], float]:
    """Each wait for an answer, and the whole wait for the search's own design."""
    rng = random.Random(seed)

    async def pause(together: bool = False) -> None:
        await asyncio.sleep(rng.uniform(*PAUSE))
        if together and cue is not None:
            await cue.wait()
            await asyncio.sleep(rng.uniform(0, CUE))

    await pause()
    async with connect(url, max_size=None, proxy=None) as socket:
        visitor = Visitor(socket)
        await visitor.arrive()
        await pause()
        await visitor.view("violated", "1. Find")
        for _ in range(STEPS):
            await pause()
            await visitor.view(visitor.next, "Proved.")
        await pause()
        await visitor.view("values", "LP bound")
        await pause(together=True)
        await visitor.open(own, "LP bound")
        assert f"LP bound{bound}" in visitor.text and own.name in visitor.text, "mixed-up state"
        await pause(together=True)
        await visitor.view("design", "to buy.")
        return visitor.waits, visitor.waits[-1] + await visitor.wait_for("Cost", idle=True)


async def _lesson(url: str, count: int, on_cue: bool) -> list[tuple[list[float], float]]:
    first = 1000 if on_cue else count  # no lesson finds its graphs in the cache
    graphs = [generate("geometric", 30, first + seed).replace(p=2, q=1) for seed in range(count)]
    bounds = [in_full(solve(graph, method="lp").lp_bound or 0) for graph in graphs]
    cue = asyncio.Barrier(count) if on_cue else None
    async with connect(url, max_size=None, proxy=None) as socket:
        researcher = Visitor(socket)
        await researcher.arrive()
        if count > 1:
            hard = generate("geometric", 120, 1, neighbours=8).replace(p=1, q=4)
            await researcher.open(hard, "LP bound")
            await researcher.view("design", "Prove optimal")
            await researcher.send("Branch and cut", {"op": "prove"})
        lesson = asyncio.gather(
            *(_student(url, k, graphs[k], bounds[k], cue) for k in range(count))
        )
        while not (await asyncio.wait([lesson], timeout=10))[0]:
            if count > 1:
                await researcher.act("Branch and cut")
        if count > 1:
            await researcher.send("was stopped", {"op": "job", "do": "stop", "slot": "exact"})
        return list(await lesson)


def main() -> None:
    solve(samples.sample("seven-towns"), method="exact", oracle="paper")
    with Server() as server:
        url = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        for count, on_cue in ((1, False), (VISITORS, False), (VISITORS, True)):
            visits = asyncio.run(_lesson(url, count, on_cue))
            waits = sorted(wait for visit, _ in visits for wait in visit)
            lp = statistics.median(visit[-2] for visit, _ in visits)
            searches = [search for _, search in visits]
            print(
                f"{count} visiting{' on cue' if on_cue else ''}, {len(waits)} waits: "
                f"median {statistics.median(waits):.2f} s, "
                f"95th percentile {waits[int(0.95 * len(waits))]:.2f} s, "
                f"longest {waits[-1]:.1f} s; median LP {lp:.1f} s; the best design: "
                f"median {statistics.median(searches):.1f} s, longest {max(searches):.1f} s"
            )
        used = peak.megabytes(server.process.pid)
        print(f"No error and no mixed-up state. The server peaked at {used} MB.")
