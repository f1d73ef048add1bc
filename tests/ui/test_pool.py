"""Sharing one server."""

import threading

from fgc_core.model.control import Control
from fgc_core.ui.state.pool import LONG_PLACES, QUICK_PLACES, Pool


def endless(job):
    while not job.stop.wait(0.01):
        job.report("working")
    return "partial"


def test_long_jobs_wait_their_turn_and_never_starve_short_ones():
    pool = Pool(quick_seconds=0)
    crowd = [pool.start(i, endless) for i in range(QUICK_PLACES + LONG_PLACES + 2)]
    short = pool.start("short", lambda _: 42)
    assert short.done.wait(20) and short.value == 42
    for _ in range(2000):
        if sum(not job.stop.queuing for job in crowd) == LONG_PLACES:
            break
        threading.Event().wait(0.01)
    assert sum(not job.stop.queuing for job in crowd) == LONG_PLACES
    for job in crowd:
        job.stop.set()
    assert all(job.done.wait(20) for job in crowd)


def test_unwatched_work_is_stopped_and_not_cached():
    pool = Pool(abandoned_after=0.05)
    assert pool.start("key", endless, lambda _: 1).done.wait(20)
    assert pool.cached("key") is None


def test_a_finished_value_is_shared_and_a_failure_is_not():
    pool = Pool()
    failed = pool.start("key", lambda _: 1 / 0, lambda _: 1)
    assert failed.done.wait(20) and "ZeroDivisionError" in failed.error
    fine = pool.start("key", lambda _: 42, lambda _: 1)
    assert fine.done.wait(20) and fine.error is None
    assert pool.start("key", endless).value == 42


def test_waiting_for_a_lane_is_off_the_clock_and_timed_work_is_not_shared():
    pool = Pool(quick_seconds=0)
    for _ in range(LONG_PLACES):
        pool.long.acquire()

    def timed(job):
        with Control(time_limit=1, stop=job.stop) as control:
            control.check()  # queues for the long lane
            control.check()
        return "in time"

    job = pool.start("timed", timed)
    assert not job.done.wait(1.3) and job.stop.queuing
    pool.long.release()
    assert job.done.wait(20) and (job.value, job.error) == ("in time", None)
    assert pool.cached("timed") is None
