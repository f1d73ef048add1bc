"""Limits on input, the oracle and the trace. Other features keep theirs beside their code."""

# Input
MAX_BYTES = 100 * 2**20  # once unpacked
MAX_NODES = 100_000
MAX_EDGES = 2_000_000
MAX_NESTING = 100
MAX_COLUMNS = 1_000  # a table's columns, or the different attributes of a graph's edges
MAX_CELLS = 50_000_000  # those columns times the edges
MAX_P = 1_000
MAX_Q = 1_000
MAX_SEED = 2**32 - 1
MAX_COST = 1e100

# One call of the oracle
MAX_CUTS = 20_000_000  # cuts visited before an enumeration gives up
MAX_SIDE_NODES = 8_000_000  # node entries in the sides it returns

DEFICIENT_CUTS = 200_000  # listed in one round of method `augment`

# The trace
TRACE_CUTS_PER_ROUND = 5_000
TRACE_NUMBERS = 5_000_000  # numbers held in all
VERTEX_EDGES = 250  # up to this many, an optimum of the LP is always moved to a vertex
