"""Thirty visitors on one server, on loopback, while another runs a long solve.

Each visitor speaks Streamlit's own protocol over a websocket: thirty browsers would measure only
this machine's browsers. Reading the server's memory needs Linux.
"""

import asyncio
import json
import random
import statistics
import time
from typing import Any

import peak
from driver import Server
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from fgc_core import Instance, generate, samples, solve
from fgc_core.figures._numbers import number
from fgc_core.formats import share

VISITORS, STEPS, PAUSE = 30, 6, (1.0, 5.0)  # a visitor reads for some seconds between clicks
CUE = 2.0  # on cue, all click within this many seconds
_FINISHED = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY


class Visitor:
    def __init__(self, socket: Any) -> None:
        self.socket, self.text, self.progress = socket, "", ""
        self.widgets: dict[str, Any] = {}
        self.waits: list[float] = []

    async def _run(self, query: str = "", fragment: str = "", **state: Any) -> None:
        message = BackMsg()
        message.rerun_script.fragment_id = fragment
        message.rerun_script.query_string = query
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
                self.progress = reply.auto_rerun.fragment_id
            element = reply.delta.new_element
            kind = element.WhichOneof("type")
            assert kind != "exception"
            if kind == "html":
                self.text += element.html.body
            elif kind in ("button", "button_group"):
                self.widgets[getattr(element, kind).label] = getattr(element, kind)
            elif kind == "bidi_component":
                self.widgets[element.bidi_component.component_name] = element.bidi_component

    async def act(self, until: str, query: str = "", **state: Any) -> None:
        """One click, timed until the page shows this text."""
        started = time.perf_counter()
        await self._run(query, "", **state)
        while until not in self.text:
            assert time.perf_counter() - started < 60, f"never saw {until}"
            await asyncio.sleep(0.4)
            await self._run(fragment=self.progress)  # as a browser does under a progress line
        self.waits.append(time.perf_counter() - started)

    async def arrive(self) -> None:
        await self._run()
        storage = self.widgets["fgc_storage"]
        kept = {"kept": {"answers": json.loads(storage.json)["ask"], "text": ""}}
        await self.act("LP bound", id=storage.id, json_value=json.dumps(kept))

    async def open(self, instance: Instance, until: str) -> None:
        await self.act(until, f"g={share.encode(instance)}")

    async def view(self, name: str, until: str) -> None:
        await self.act(until, id=self.widgets["View"].id, string_array_value={"data": [name]})

    async def press(self, label: str, until: str) -> None:
        await self.act(until, id=self.widgets[label].id, trigger_value=True)


async def _student(
    url: str, seed: int, own: Instance, bound: str, cue: asyncio.Barrier | None
) -> list[float]:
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
        await visitor.view("Violated constraints", "Bound so far")
        for _ in range(STEPS):
            await pause()
            await visitor.press("Next", "Bound so far")
        await pause()
        await visitor.view("LP values", "LP bound")
        await pause(together=True)
        await visitor.open(own, "LP bound")
        assert f"<dd>{bound}</dd>" in visitor.text and own.name in visitor.text, "mixed-up state"
        await pause(together=True)
        await visitor.view("Design", "Gap to the LP")
        return visitor.waits


async def _lesson(url: str, count: int, on_cue: bool) -> list[list[float]]:
    first = count + 1000 * on_cue  # no lesson finds its graphs in the cache
    graphs = [generate("geometric", 30, first + seed).replace(p=2, q=1) for seed in range(count)]
    bounds = [number(solve(graph, method="lp").lp_bound or 0) for graph in graphs]
    cue = asyncio.Barrier(count) if on_cue else None
    async with connect(url, max_size=None, proxy=None) as socket:
        researcher = Visitor(socket)
        await researcher.arrive()
        if count > 1:
            hard = generate("geometric", 120, 1, neighbours=8).replace(p=1, q=4)
            await researcher.open(hard, "LP bound")
            await researcher.view("Design", "Gap to the LP")
            await researcher.press("Prove optimal", "Branch and cut")
        lesson = asyncio.gather(
            *(_student(url, k, graphs[k], bounds[k], cue) for k in range(count))
        )
        while not (await asyncio.wait([lesson], timeout=10))[0]:
            if count > 1:
                await researcher.act("Branch and cut")
        if count > 1:
            await researcher.press("Stop", "Stopped before")
        return list(await lesson)


def main() -> None:
    solve(samples.sample("safe-cycle"), 1, 1, "exact", "paper")
    with Server() as server:
        url = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        for count, on_cue in ((1, False), (VISITORS, False), (VISITORS, True)):
            visits = asyncio.run(_lesson(url, count, on_cue))
            waits = sorted(wait for visit in visits for wait in visit)
            lp, designs = (statistics.median(visit[k] for visit in visits) for k in (-2, -1))
            print(
                f"{count} visiting{' on cue' * on_cue}, {len(waits)} waits: "
                f"median {statistics.median(waits):.2f} s, "
                f"95th percentile {waits[int(0.95 * len(waits))]:.2f} s, "
                f"longest {waits[-1]:.1f} s; median LP {lp:.1f} s, design {designs:.1f} s"
            )
        used = peak.megabytes(server.process.pid)
        print(f"No error and no mixed-up state. The server peaked at {used} MB.")
