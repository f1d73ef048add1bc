"""Try it yourself, on the current graph."""

from fgc_core.figures.look import Look
from fgc_core.ui import canvas, common, shell, text
from fgc_core.ui.play import adversary, designer, oracle
from fgc_core.ui.state import jobs, session

GAMES = {
    "Be the oracle": oracle.render,
    "Be the adversary": adversary.render,
    "Be the designer": designer.render,
}


def render() -> None:
    instance, look = session.current(), Look()
    game = GAMES[common.switch("Game", list(GAMES), "game_kind")]
    left, right = common.split()
    with right:
        if not jobs.is_small(instance):
            text.note(
                f"The games take up to {jobs.LIVE_NODES} nodes and {jobs.LIVE_EDGES:,} edges."
            )
        elif result := jobs.solved(instance, "lp"):
            if result.witness:
                look = common.infeasible(instance, result.witness).look
            elif result.x is not None:
                look = game(result)
    canvas.receive("game", lambda *_: None)  # a click that no game took is spent
    with left:
        canvas.draw(instance, look, key="game", height=640, clickable=True)


if __name__ == "__main__":
    shell.run()
