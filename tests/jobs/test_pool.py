"""Sharing one server."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from fgc_core.jobs.threads import LONG_PLACES, QUICK_PLACES, Lane, Pool
from fgc_core.model.control import Control


def endless(job):
    while not job.stop.wait(0.01):
        job.report("working")
    return "partial"


def endless_on_a_helper(job):
    """As SCIP's callbacks are."""
    with ThreadPoolExecutor(1) as helper:
        return helper.submit(endless, job).result()


def silent(job):
    job.stop.wait()


def lengthy(job):
    for _ in range(5):
        job.report("working")
    return 42


@pytest.mark.parametrize("work", [endless, endless_on_a_helper, silent])
def test_endless_jobs_hold_up_neither_short_work_nor_long(work):
    pool = Pool(quick_seconds=0)
    crowd = [pool.start(i, work) for i in range(QUICK_PLACES + LONG_PLACES + 2)]
    for job in (pool.start("short", lambda _: 42), pool.start("long", lengthy)):
        assert job.done.wait(20) and job.value == 42
    for job in crowd:
        job.stop.set()
    assert all(job.done.wait(20) for job in crowd)
    assert pool.quick.size == pool.long.size == 0


def test_a_lane_admits_its_first_members_in_order():
    lane = Lane(2)
    for member in "abcd":
        lane.join(member)
    lane.leave("a")
    assert [lane.admits(member) for member in "bcd"] == [True, True, False]


def test_unwatched_work_is_stopped_and_not_cached():
    pool = Pool(abandoned_after=0.05)
    assert pool.start("key", endless, lambda _: 1).done.wait(20)
    assert pool.values.get("key") is None


def test_a_finished_value_is_shared_and_a_failure_is_not():
    pool = Pool()
    failed = pool.start("key", lambda _: 1 / 0, lambda _: 1)
    assert failed.done.wait(20) and "ZeroDivisionError" in failed.error
    fine = pool.start("key", lambda _: 42, lambda _: 1)
    assert fine.done.wait(20) and fine.error is None
    assert pool.start("key", endless).value == 42


def test_waiting_for_a_lane_is_off_the_clock_and_timed_work_is_not_shared():
    pool = Pool(quick_seconds=0)
    for place in range(LONG_PLACES):
        pool.long.join(place)

    def timed(job):
        with Control(time_limit=1, stop=job.stop) as control:
            control.check()  # queues for the long lane
            control.check()
        return "in time"

    job = pool.start("timed", timed)
    assert not job.done.wait(1.3) and job.stop.queuing
    pool.long.leave(0)
    assert job.done.wait(20) and (job.value, job.error) == ("in time", None)
    assert pool.values.get("timed") is None
