"""A search modulo 2 for sets of rows whose sum has an odd right-hand side and little weight.

A sum's weight is that of its rows, and of each column that is odd in it. Finding the lightest is
NP-hard. This takes one row, gathers a window of its neighbours, and adds those that make its
columns even, the heaviest column first, by Gaussian elimination. So each sum has few rows.
"""

import numpy as np
from scipy.sparse import csr_array

from fgc_core.model.arrays import Floats, Ints, Ragged
from fgc_core.solver.compiling import inner_kernel, kernel

_WINDOW = 63  # rows: one for each bit of a positive 64-bit integer
_NEW_ROWS_PER_COLUMN = 4  # few, so that a window reaches across more nodes
_MOST_WEIGHT = 0.9


def light_odd_sums(
    odd: csr_array, parity: Ints, column_weight: Floats, row_weight: Floats, starts: Ints
) -> csr_array:
    """Different sums, each around one of the rows `starts`, as the rows of a 0/1 matrix.

    `odd` has the rows' odd entries, and `parity` their right-hand sides modulo 2. Sums that are
    light and have few rows come first.
    """
    by_row, by_column = (
        Ragged(m.indptr.astype(np.int64), m.indices.astype(np.int64)) for m in (odd, odd.tocsc())
    )
    # Each row gets one more column, of its own, which bears the row's weight.
    weight = np.concatenate((column_weight, row_weight))
    is_used = np.concatenate((np.diff(by_column.first) > 0, np.ones(len(row_weight), bool)))
    heaviest_first = np.argsort(-weight, kind="stable")
    heaviest_first = heaviest_first[is_used[heaviest_first]]
    members, merit = np.full((len(starts), _WINDOW), -1), np.zeros(len(starts))
    _search(by_row, by_column, parity, weight, heaviest_first, starts, members, merit)

    found = np.flatnonzero(merit)
    fingerprints = ((members[found] + 1) ** 3).sum(axis=1)
    found = found[np.unique(fingerprints, return_index=True)[1]]
    members = members[found[np.argsort(-merit[found], kind="stable")]]
    is_member = members >= 0
    first = np.concatenate(([0], np.cumsum(is_member.sum(axis=1))))
    entries = np.ones(first[-1], np.int64), members[is_member], first
    return csr_array(entries, shape=(len(members), len(row_weight)))


@kernel
def _search(
    by_row: Ragged,
    by_column: Ragged,
    parity: Ints,
    weight: Floats,
    heaviest_first: Ints,
    starts: Ints,
    members: Ints,
    merit: Floats,
) -> None:
    """Leave each start's best sum in its row of `members`, and its merit, or 0, in `merit`.

    A mask is a column within the window: bit i is the entry of the window's row i.
    """
    own = len(by_column.first) - 1  # the first of the rows' own columns
    window, seen = np.zeros(_WINDOW, np.int64), np.zeros(len(parity), np.int64)
    mask_of = np.zeros(len(weight), np.int64)
    masks, columns = np.zeros(len(weight) + 1, np.int64), np.zeros(len(weight) + 1, np.int64)
    for k in range(len(starts)):
        window[0], seen[starts[k]] = starts[k], k + 1
        size, done = 1, 0
        masks[0] = 1  # the right-hand sides, with the start's flipped: made even, the sum's is odd
        while done < size:
            row = window[done]
            masks[0] ^= parity[row] << done
            mask_of[own + row] = 1 << done
            for i in range(by_row.first[row], by_row.first[row + 1]):
                column = by_row.items[i]
                if not mask_of[column]:
                    room = min(_WINDOW, size + _NEW_ROWS_PER_COLUMN)
                    for j in range(by_column.first[column], by_column.first[column + 1]):
                        if size == room:
                            break
                        if seen[by_column.items[j]] != k + 1:
                            window[size], seen[by_column.items[j]] = by_column.items[j], k + 1
                            size += 1
                mask_of[column] |= 1 << done
            done += 1
        width = 1
        for column in heaviest_first:
            if mask_of[column]:
                masks[width], columns[width], mask_of[column] = mask_of[column], column, 0
                width += 1
        merit[k] = _eliminate(masks[:width], columns, weight, own, members[k])


@inner_kernel
def _eliminate(masks: Ints, columns: Ints, weight: Floats, own: int, members: Ints) -> float:
    """Add rows to row 0 to make its columns even, one by one. Returns the best merit on the way.

    The first mask must become even. The rows of the best sum are left in `members`.
    """
    best = stuck = 0.0
    for j in range(len(masks)):
        mask = masks[j]
        others = mask & ~1
        if others:
            pivot, later = others & -others, masks[j:]
            for i in range(len(later)):
                later[i] ^= mask if later[i] & pivot else 0
        elif mask:  # no row is left that could make this column even
            stuck += weight[columns[j]] if j else np.inf
            if stuck > _MOST_WEIGHT:
                break
        if j and not (others and mask & 1):  # row 0 has not changed
            continue
        merit = _merit(masks, columns, weight, own)
        if merit > best:
            best, count = merit, 0
            for i in range(1, len(masks)):
                if masks[i] & 1 and columns[i] >= own:
                    members[count] = columns[i] - own
                    count += 1
            for i in range(count, len(members)):
                members[i] = -1
    return best


@inner_kernel
def _merit(masks: Ints, columns: Ints, weight: Floats, own: int) -> float:
    """How light the sum in row 0 is, over the square root of its number of rows."""
    total, rows = 0.0, 0
    for i in range(1, len(masks)):
        if masks[i] & 1:
            total += weight[columns[i]]
            rows += columns[i] >= own
            if total > _MOST_WEIGHT:
                return 0.0
    return float((1 - total) / rows**0.5)
