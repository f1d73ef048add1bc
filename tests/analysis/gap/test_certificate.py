"""Gap certificates, and the instances that the docs name."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from graphs import FIXTURES

from fgc_core import Instance, samples, solve
from fgc_core.analysis.gap.certificate import GapCertificate, Refuted, verify
from fgc_core.analysis.gap.finding import certified


@pytest.mark.parametrize(
    "change",
    [
        {"optimum": 6, "ratio": Fraction(2)},
        {"ratio": Fraction(2)},
        {"x": (Fraction(499_999, 10**6),) * 6, "ratio": Fraction(5 * 10**6, 6 * 499_999)},
        {"x": (Fraction(-1), *(Fraction(1),) * 5), "ratio": Fraction(5, 4)},
        {"p": 2},
    ],
)
def test_a_tampered_certificate_is_rejected(change):
    claim = certified(samples.sample("safe-cycle"), 5, np.full(6, 0.5)).certificate
    assert verify(GapCertificate.loads(claim.dumps())) == Fraction(5, 3)
    with pytest.raises(Refuted):
        verify(replace(claim, **change))


def test_a_version_1_certificate_still_verifies():
    text = (FIXTURES / "certificate-version-1.json").read_text()
    assert verify(GapCertificate.loads(text)) == Fraction(27, 16)


@pytest.mark.parametrize("n", range(4, 13))
def test_the_gadget_family_of_the_docs(n):
    """A safe path on n - 1 nodes, closed by the gadget of the sample `worse-than-a-cycle`."""
    path = [(v, v + 1, 2, True) for v in range(n - 2)]
    gadget = [(0, "m", 0), (0, "m", 1), ("m", n - 2, 1), ("m", n - 2, 1), (0, n - 2, 2, True)]
    x = np.array([1 / 2] * len(path) + [1, 1 / 3, 1 / 3, 1 / 3, 1 / 6])
    found = certified(Instance.from_edges(path + gadget), 2 * n - 3, x)
    assert found.certificate.ratio == 2 - Fraction(5, 3 * n - 2)


@pytest.mark.parametrize(
    ("name", "gap"), [("worse-than-a-cycle", 27 / 16), ("worse-at-two-failures", 32 / 19)]
)
def test_the_gallerys_gaps(name, gap):
    result = solve(samples.sample(name), method="exact")
    assert result.cost / result.lp_bound == pytest.approx(gap)
