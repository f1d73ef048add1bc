"""The scenarios, with jobs in threads and with jobs in a queue."""

from functools import partial

import pytest
from scenarios import SCENARIOS, User


@pytest.mark.parametrize("one_thread", [False, True], ids=["threads", "one thread"])
@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda scenario: scenario.__name__)
def test_scenario(scenario, one_thread):
    scenario(partial(User, one_thread=one_thread))
