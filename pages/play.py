"""Try it yourself, on the current graph."""

from fgc_core.ui import canvas, controls, shell, text
from fgc_core.ui.explore import check, infeasible
from fgc_core.ui.picture import Picture, Screen
from fgc_core.ui.play import adversary, oracle
from fgc_core.ui.state import session, solving

GAMES = {
    "adversary": ("Be the adversary", adversary.render),
    "designer": ("Be the designer", check.render),
    "oracle": ("Be the oracle", oracle.render),
}


def render() -> Screen:
    instance, picture = session.current(), Picture()
    titles = {key: title for key, (title, _) in GAMES.items()}
    game = GAMES[controls.switch("game", titles, cut=0, side="")][1]
    left, right = controls.split()
    with right:
        if not solving.is_small(instance):
            most = f"{solving.LIVE_NODES} nodes and {solving.LIVE_EDGES:,} edges"
            text.note(f"The games take up to {most}.")
        elif result := solving.solved(instance, "lp"):
            if result.witness:
                picture = infeasible.render(result)
            elif result.x is not None:
                picture = game(result)
    with left:
        canvas.draw(instance, picture.look, click=picture.click)
    return Screen(instance, picture)


if __name__ == "__main__":
    shell.run()
