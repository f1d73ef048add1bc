"""Matrix Market, through scipy."""

import io

from fgc_core.formats.assemble.draft import Draft
from fgc_core.formats.format import Format
from fgc_core.formats.graphs import numbered
from fgc_core.model.errors import InputError
from fgc_core.model.instance import check_size


def parse(text: str) -> Draft:
    try:
        from scipy.io import mminfo, mmread
        from scipy.sparse import coo_array
    except ModuleNotFoundError:
        raise InputError(
            "Only the installed app reads Matrix Market files. Save the graph there as JSON."
        ) from None

    draft, data = Draft(unit="Entry"), text.strip().encode() + b"\n"
    try:
        n, columns, entries, _, field, symmetry = mminfo(io.BytesIO(data))
        check_size(n, entries)
        if n != columns or field == "complex":
            raise ValueError("It must be square, with real entries.")
        matrix = coo_array(mmread(io.BytesIO(data)))
    except (ValueError, OverflowError) as error:
        raise InputError(f"The Matrix Market file cannot be read: {error}") from None
    numbered.declare_nodes(draft, n)
    for u, v, value in zip(*(a.tolist() for a in (*matrix.coords, matrix.data)), strict=True):
        if symmetry == "general" or u >= v:
            weight = {} if field == "pattern" else {"weight": value}
            draft.add_edge(u + 1, v + 1, weight, symmetry == "general")
    return draft


FORMAT = Format("mtx", lambda source: parse(source.text), sign=r"\A%%MatrixMarket")
