"""Long work on a real server does not lock other visitors out."""

import sys

from driver import Server

from fgc_core import generate
from fgc_core.formats import share
from fgc_core.jobs.threads import QUICK_PLACES

# Each proof reaches SCIP at once, and stays in a callback until stopped, on any machine.
ENDLESS_PROOFS = """
import time
from fgc_core.cli import main
from fgc_core.solver.exact import branch_and_cut

def separate(self):
    while True:
        self.best.control.check()
        time.sleep(0.02)

branch_and_cut._Covers._separate = branch_and_cut._Covers._enforce = separate
main()
"""


def test_a_visitor_gets_a_solve_while_others_prove(visitor):
    hard, own = generate("geometric", 14, 1).replace(p=2, q=1), generate("geometric", 15, 77)
    with Server(command=(sys.executable, "-c", ENDLESS_PROOFS)) as server:
        provers = [visitor(server.url) for _ in range(QUICK_PLACES)]
        for app in provers:
            app.visit(f"explore?g={share.encode(hard)}&view=design")
            app.page.get_by_role("button", name="Prove optimal").click()
            app.shows("Branch and cut")
        visitor(server.url).visit(f"explore?g={share.encode(own)}&view=values").shows("LP bound")
        for app in provers:  # none had ended
            app.page.get_by_role("button", name="Stop").click()
            app.shows("The proof was stopped")
