"""The `control` argument of functions in `fgc_core.analysis`, and the error that ends them."""

from fgc_core.model.control import Control, Interrupted, Progress

__all__ = ["Control", "Interrupted", "Progress"]
