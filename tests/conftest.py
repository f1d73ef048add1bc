from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=120,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# These start browsers, processes or the compiler, or search for a while.
SLOW = (
    "browser",
    "analysis/gap",
    "analysis/test_runs.py",
    "cli/test_long_runs.py",
    "cli/test_outputs.py",
    "cli/test_stopping.py",
    "formats/test_limits.py",
    "screens/test_stopping.py",
    "solver/test_compiling.py",
    "solver/test_stopping.py",
    "test_few_libraries.py",
    "test_warm_up.py",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    slow = [Path(__file__).parent / name for name in SLOW]
    for item in items:
        if any(map(item.path.is_relative_to, slow)):
            item.add_marker(pytest.mark.slow)
