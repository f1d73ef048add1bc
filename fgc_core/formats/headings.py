"""What a column's name says about its numbers."""

import re
from collections.abc import Iterable, Sequence

_LENGTH_WORDS = {"length", "dist", "distance"}
_UNITS = {
    **{unit: unit for unit in ("km", "m", "mi", "miles", "ft", "ms")},
    **{code.lower(): code for code in ("EUR", "USD", "GBP", "CHF")},
}
_BRACKETED_MONEY = re.compile(r"[(\[]\s*(?:in )?((?:[kM] ?)?(?:[A-Z]{3}|[$€£¥]))\s*[)\]]")
_PRICE_WORDS = {"cost", "costs", "price", "prices", "kosten", "coût", "preis", "prix", "precio"}
_MONEY = re.compile(
    r"cost|price|kosten|coût|preis|capex|opex|invest|expens|budget|[$€£¥]|^(?:rate|total|amount)$"
    r"|\b(?:k?(?:eur|usd|gbp|chf)|euros?|dollars?|fees?|spend|tariff|prix|precio)\b"
)
_LENGTH_UNITS = {
    "km": "kms?|kilomet(?:er|re)s?",
    "m": "m|met(?:er|re)s?",
    "mi": "mi|miles?",
    "ft": "ft|foot|feet",
}
_ANY_LENGTH = "|".join([*_LENGTH_UNITS.values(), *_LENGTH_WORDS])
_NO_COST = re.compile(
    r"(?:.* )?(?:(?:[efgou]|[gsu]u|object|osm|line|link|edge)?id|no|nr|num|number|index|idx|key"
    r"|code|ref|name|type|cent(?:er|re))|year|unnamed \d+|column 1|edge|link|line|row|segment|"
    r"branch|circuit|"  # the empty choice is for '#'
    r"|x|chosen|offer(?: link| basis| as read)?"
    r"|link ?(?:speed|label|note|type).*"  # ours, and the Topology Zoo's
)
_FILLER = (
    "co?ord(?:inate)?s?|koord(?:inate)?|pos(?:ition)?|loc(?:ation)?|node|site|point|geo|gps|map|"
    r"deg(?:rees)?|dec(?:imal)?|dd|wgs84|utm|in|k?m|ft|column\d+"
)
_AXES = {
    "longitude": "(?:lon|lng|long|longitude|longitud|längengrad)e?",
    "latitude": "(?:lat|latitude|latitud|breitengrad)n?",
    "x": "x|east(?:ings?)?|rechtswert",
    "y": "y|north(?:ings?)?|hochwert",
}


def words_in(heading: str) -> list[str]:
    """Its words in lower case, also where they are joined as in inService or in_service."""
    return re.findall(r"[^\W_]+|[$€£¥/]", re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", heading).lower())


def _spaced(heading: str) -> str:
    """Its words, less the place that tells two columns of one heading apart."""
    return " ".join(words_in(heading.split(" (column ")[0]))


def is_price(heading: str) -> bool:
    """For 'build cost' or 'unitPrice'."""
    return not _PRICE_WORDS.isdisjoint(words_in(heading))


def is_money(heading: str) -> bool:
    """For a price, and for what may be one, such as 'Capex' or 'EUR'."""
    return bool(_MONEY.search(_spaced(heading)))


def is_weight(heading: str) -> bool:
    return "weight" in words_in(heading)


def is_no_cost(heading: str) -> bool:
    """For an id, and for other numbers that are never a cost.

    >>> [is_no_cost(name) for name in ("Line no.", "FID", "#", "LinkSpeed", "km", "paid", "bid")]
    [True, True, True, True, False, False, False]
    """
    return bool(_NO_COST.fullmatch(_spaced(heading)))


def length_unit(heading: str) -> str:
    """km, m, mi or ft, if the heading ends in that unit; else ''."""
    last = _spaced(heading).rpartition(" ")[2]
    return next((unit for unit, forms in _LENGTH_UNITS.items() if re.fullmatch(forms, last)), "")


def is_rate(heading: str) -> bool:
    """For a price per length.

    >>> [is_rate(name) for name in ("costPerKm", "€/m", "rate per mile", "cost per year", "km/h")]
    [True, True, True, False, False]
    """
    words = re.sub(r"perkm\b", " per km", _spaced(heading))
    per = re.search(rf"(?:\b(?:per|pro|par|por|je)|/) (?:\w+ )?(?:{_ANY_LENGTH})\b", words)
    return bool(per) and (is_money(heading) or words.startswith(("rate", "per ")))


def may_be_rate(heading: str) -> bool:
    """For 'unit cost' or 'cost_km', which beside a length may be a price for each unit of it."""
    return is_money(heading) and bool({"unit", "km", "mile"} & set(words_in(heading)))


def fits_rate(rate: str, length: str) -> bool:
    """Whether the rate is plainly for one of the lengths' unit, unlike 'cost per 100 m'."""
    same = length_unit(rate) == length_unit(length) != ""
    return same and is_rate(rate) and not re.search(r"\d", rate)


def products(headings: Sequence[str]) -> list[str]:
    """Each price per length times each column of lengths, as the option 'cost' takes them."""
    rates = [name for name in headings if is_rate(name) or may_be_rate(name)]
    return [f"{rate} * {name}" for rate in rates for name in headings if measures_length(name)]


def measures_length(heading: str) -> bool:
    """For a length, and for a heading that gives only its unit, such as 'route km'."""
    priced = is_money(heading) or is_rate(heading)
    return not priced and (is_length(heading) or bool(length_unit(heading)))


def suggests_cost(heading: str) -> bool:
    """For money, a weight or a length."""
    return any(test(heading) for test in (is_money, is_rate, is_weight, is_length, length_unit))


def axis_of(heading: str) -> str:
    """Which coordinate a heading names, or ''.

    >>> [axis_of(name) for name in ("x_coord", "Northing (m)", "GPS Lat.", "lng", "max")]
    ['x', 'y', 'latitude', 'longitude', '']
    """
    text = "".join(words_in(heading[:60]))
    for axis, forms in _AXES.items():
        if re.fullmatch(f"(?:{_FILLER})*(?:{forms})(?:{_FILLER})*", text):
            return axis
    return ""


def is_length(heading: str) -> bool:
    """For 'length', 'Link length (km)' or 'dist_km', but not 'cost per length'."""
    words = set(words_in(heading))
    return bool(words & _LENGTH_WORDS) and not words & {"cost", "price", "per", "/"}


def length_column(headings: Iterable[str]) -> str | None:
    """The column of lengths. Of several, the one with the plainest name."""
    return min(filter(is_length, headings), key=lambda name: len(words_in(name)), default=None)


def unit_of(heading: str) -> str:
    """The unit that a heading names, or ''.

    >>> [unit_of(name) for name in ("length_km", "Cost (USD)", "cost [k€]", "cost (estimated)")]
    ['km', 'USD', 'k€', '']
    """
    if money := _BRACKETED_MONEY.search(heading):
        return money[1]
    words = [word for word in words_in(heading) if word != "in" and word.isalnum()]
    if len(words) in (1, 2) or (is_length(heading) and len(words) == 3):
        if words[-1] == "m" and not is_length(heading):  # millions, more likely than metres
            return ""
        return _UNITS.get(words[-1], "")
    return ""
