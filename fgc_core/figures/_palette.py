"""The colours of an exported picture."""

from fgc_core.figures._style import COLOURS, OUTLINE_COLOURS

# Levels of grey on white paper, for the colours whose own brightness would not tell them apart
_GREYS = {"safe": 0, "unsafe": 40, "built": 135, "side": 70, "shade": 236, "map": 212}
_GREYS |= {"mark": 195, "failed": 195, "rose": 165, "fell": 220, "text": 0, "paper": 255}
_GREYS |= dict(zip(OUTLINE_COLOURS, (20, 125, 70, 100), strict=True))


def palette(greyscale: bool = False, dark: bool = False) -> dict[str, str]:
    if not greyscale:
        return {name: pair[dark] for name, pair in COLOURS.items()}
    levels = {name: _GREYS.get(name, _brightness(pair[0])) for name, pair in COLOURS.items()}
    return {name: "#" + f"{255 - v if dark else v:02x}" * 3 for name, v in levels.items()}


def _brightness(colour: str) -> int:
    red, green, blue = bytes.fromhex(colour[1:7])
    return round(0.3 * red + 0.59 * green + 0.11 * blue)
