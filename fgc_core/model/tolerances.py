"""The tolerances that decide a result or a proof. One that only tunes a step stays beside it."""

ZERO = 1e-9  # an x, or a residual capacity, this small is zero
VIOLATION = 1e-7  # an inequality is violated when short by this share of its right-hand side
SLACK = 1e-6  # and has slack when over by this share
SIMPLEX = 1e-9  # HiGHS's primal and dual tolerance, on rows and costs scaled to about 1
SCIP_BOUND = 1e-7  # the share by which a bound may be too high while SCIP is still searching
SCIP_OPTIMUM = 5e-10  # and once it has finished
SAME_COST = 1e-9  # two costs within this share of each other are equal,
SHARE_OF_GRAIN = 0.1  # if they also differ by under this share of the usual gap between prices
SAME_PRICE = 1e-13  # prices this close differ by rounding alone; the solver keeps no more of them
LAST_DIGITS = 2e-15  # the share by which a few operations may move one number
NOISE = 1e-12  # the share by which rounding errors may move a long sum
ROUGH_ZERO = 1e-3  # ZERO, for the rough optima of the first-order method
WORTH_CUTTING = 1e-3  # the least violation for which branch-and-cut adds a row it can do without

# The gap search, whose costs lie between 0 and 1. Its claims rest on certificates, not on these.
SAME_RATIO = 1e-7
SMALL_PIVOT = 1e-7
SMALL_VIOLATION = 1e-8
SAME_LENGTH = 0.02  # a file's lengths within this share of the coordinates' are in the same unit
SAME_KM = 2.0  # and so are those within this many kilometres, as files round both
