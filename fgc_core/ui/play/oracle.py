"""Be the oracle: find the violated inequalities yourself."""

from dataclasses import dataclass, field

from markupsafe import Markup

from fgc_core.analysis.by_hand import ByHand
from fgc_core.analysis.inequalities import inequality
from fgc_core.figures import looks
from fgc_core.figures.numbers import in_full
from fgc_core.model.results import Inequality, Result
from fgc_core.model.wording import counted
from fgc_core.panels.inequality import written_out
from fgc_core.panels.markup import button, figures, join, note, prose, row_of, say
from fgc_core.ui import text
from fgc_core.ui.picture import Picture
from fgc_core.ui.state import session
from fgc_core.ui.state.messages import Message, handles
from fgc_core.ui.state.visitor import Visitor


@dataclass
class Game:
    lp: ByHand
    side: set[int] = field(default_factory=set)
    covered: set[int] = field(default_factory=set)
    hints: int = 0
    checked: Inequality | None = None  # the verdict on the present selection, and on no other

    @property
    def is_ready(self) -> bool:
        return self.lp.hint is not None and 0 < len(self.side) < self.lp.instance.num_nodes

    @property
    def is_found(self) -> bool:
        return self.checked is not None and self.checked.is_violated

    def click(self, node: int | None, edge: int | None) -> None:
        if self.is_found:  # it stays on show until it is added
            return
        self.side ^= {node} if node is not None else set()
        self.covered ^= {edge} if edge is not None else set()
        self.covered &= set(self.lp.instance.crossing(list(self.side)).tolist())
        self.checked = None

    def check(self) -> None:
        if self.is_ready:
            lp = self.lp
            self.checked = inequality(lp.instance, lp.x, list(self.side), list(self.covered))

    def add(self) -> None:
        if self.is_found:
            self.lp.propose(list(self.side), list(self.covered))
            self.side, self.covered, self.hints, self.checked = set(), set(), 0, None

    def hint(self) -> None:
        """First a side, then its J."""
        if self.lp.hint is not None:
            self.hints, self.checked = self.hints + 1, None
            self.side = set(self.lp.hint.side)
            self.covered = set(self.lp.hint.J if self.hints > 1 else ())


def game_of(visitor: Visitor) -> Game:
    return visitor.scratch("oracle_game", lambda: Game(ByHand(visitor.instance)))


@handles("oracle")
def _move(visitor: Visitor, message: Message) -> None:
    game = game_of(visitor)
    moves = {"check": game.check, "add": game.add, "hint": game.hint}
    if message.get("move") == "restart":
        visitor.discard("oracle_game")
    elif "move" in message:
        moves[message["move"]]()
    else:
        game.click(message.get("node"), message.get("edge"))


def _button(label: str, move: str, enabled: bool = True, primary: bool = False) -> Markup:
    return button(
        label, {"op": "oracle", "move": move}, primary, aria_disabled=str(not enabled).lower()
    )


def feedback(game: Game) -> Markup:
    lp = game.lp
    if lp.hint is None:
        won = f"You won with {counted(lp.added, 'cut')}" if lp.added else "The first LP is optimal"
        return note(f"{won}: the true oracle finds nothing violated.", "good")
    if game.checked is not None:
        verdict = "Found one: x violates it." if game.is_found else "Not that one: x meets it."
        return join(
            note(verdict, "good" if game.is_found else "bad"),
            written_out(lp.instance, lp.x, game.checked, "info"),
        )
    if game.hints and game.side == set(lp.hint.side):
        if game.hints == 1:
            return note(prose("Try this [side]. Which [J], if any?"))
        return note("This is its J." if lp.hint.J else "Its J is empty: the side alone is enough.")
    return join()


def render(result: Result) -> Picture:
    instance, game = result.instance, game_of(session.visitor())
    lp, target = game.lp, in_full(result.lp_bound or 0)
    text.panel(
        "oracle",
        say(
            prose(
                "Find an inequality that [x] violates. Click nodes to pick a [side], then edges "
                "across it to put them in [J]."
            )
        ),
        figures({"Your bound": in_full(lp.bound), "[LP] optimum": target, "Added": lp.added}),
        row_of(
            _button("Add it, and solve again", "add", primary=True)
            if game.is_found
            else _button("Check it", "check", game.is_ready, primary=True),
            _button("Hint", "hint", lp.hint is not None and not game.is_found),
            _button("Start again", "restart"),
        ),
        feedback(game),
    )
    look = looks.lp_values(lp.x)
    if game.side:
        look = looks.inequality(instance, lp.x, sorted(game.side), sorted(game.covered))
    return Picture(look, "", click="oracle")
