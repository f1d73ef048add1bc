"""Print the figures of docs/benchmarks.md: python benchmarks [PART ...]

The parts are lp, cuts, designs, bounds, proofs, claims, ties, rings, large, start, first,
reading, workbench, canvas, classroom, waits and site. The default is all.
"""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))  # for the browser driver

import canvas
import claims
import classroom
import first_minute
import proofs
import reading
import solver
import static_site
import waits
import workbench

PARTS = {
    "lp": solver.lp,
    "cuts": solver.cuts,
    "designs": solver.designs,
    "bounds": solver.bounds,
    "proofs": proofs.main,
    "claims": claims.main,
    "ties": solver.ties,
    "rings": solver.rings,
    "large": solver.large,
    "start": solver.start,
    "first": first_minute.main,
    "reading": reading.main,
    "workbench": workbench.main,
    "canvas": canvas.main,
    "classroom": classroom.main,
    "waits": waits.main,
    "site": static_site.main,
}

if __name__ == "__main__":
    if set(sys.argv[1:]) - PARTS.keys():
        sys.exit(__doc__)
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name}", flush=True)
        PARTS[name]()
