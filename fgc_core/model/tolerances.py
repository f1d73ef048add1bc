"""Every floating-point tolerance, named once."""

ZERO = 1e-9  # an x, or a residual capacity, this small is zero
VIOLATION = 1e-7  # an inequality is violated when short by this share of its right-hand side
SIMPLEX = 1e-9  # HiGHS's primal and dual tolerance, on rows and costs scaled to about 1
SAME_COST = 1e-9  # two costs within this share of each other are equal
SAME_LENGTH = 0.02  # a file's lengths within this share of the coordinates' are in the same unit
SAME_KM = 2.0  # and so are those within this many kilometres, as files round both
