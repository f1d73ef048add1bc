"""Results only get better, and finished work stays."""

from dataclasses import replace

import pytest

from fgc_core import generate, samples, solve, write
from fgc_core.formats.upload import Upload
from fgc_core.jobs import records
from fgc_core.jobs.job import Job
from fgc_core.model.control import Interrupted
from fgc_core.ui.lab.common import work_through
from fgc_core.workspace.uploads import graph_of


def test_a_worse_run_with_another_seed_takes_nothing_away():
    graph = generate("geometric", 14, 77).replace(p=2, q=1)
    good, poor = solve(graph), solve(graph, method="paper", seed=5)
    assert good.cost < poor.cost and poor.lower_bound < good.cost - 1
    records.offer(replace(poor, lower_bound=good.cost - 1))
    records.offer(replace(good, status="feasible", lower_bound=0.0))
    records.offer(poor)
    known = records.best_known(graph.replace(seed=9, name="Mine"))
    assert (known.chosen, known.lower_bound) == (good.chosen, good.cost - 1)
    assert not known.instance.name and records.best_known(graph.replace(q=2)) is None


def test_stop_keeps_the_finished_rows_and_going_on_repeats_none():
    job, rows, calls = Job("key"), {}, []

    def task(runner):
        calls.append(1)
        if len(calls) == 3:
            job.stop.set()
        runner.control.check()
        return {"done": True}

    tasks = dict.fromkeys(range(5), task)
    with pytest.raises(Interrupted):
        work_through(tasks, rows, job)
    assert (list(rows), job.reports[-1]) == ([0, 1], "2 of 5 done")
    work_through(tasks, rows, Job("key"))
    assert (len(rows), len(calls)) == (5, 6)


@pytest.mark.parametrize(
    ("name", "settings"),
    [("typed.txt", (4, 5)), ("g.csv", (1, 1)), ("g.json", (1, 1)), ("g.graphml", (1, 1))],
)
def test_only_a_file_without_p_and_q_takes_the_present_ones(tmp_path, name, settings):
    (path := tmp_path / name).write_text("from,to\na,b\n")
    if name != "typed.txt":
        write(samples.sample("two-towns"), path)
    opened = graph_of(Upload(path.read_bytes()), samples.sample("prism").replace(p=4, q=5))
    assert (opened.p, opened.q) == settings
