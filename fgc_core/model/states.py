"""The states of an edge: for sale, already built, or ruled out."""

OPEN, BUILT, FORBIDDEN = range(3)
STATES = ("open", "built", "forbidden")
