"""Integer designs: checking, rounding and improving them."""
