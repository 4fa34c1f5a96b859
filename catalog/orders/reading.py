"""Reading a stock number or an order text as the fields of a part."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from catalog import materials
from catalog.base.errors import ThreadgenError, either, shown
from catalog.makers.catalog import CATALOG
from catalog.makers.screws import ScrewRow, StockScrew, stock_screws
from catalog.orders import ball

_LONGEST_TEXT = 300
_EXAMPLES = (
    "'Flanged nut Tr 20x4, right-hand, made from RG7, short' or "
    "'Whirled screw Tr 30x6, left-hand, made from C45, GK1, 1200 mm long'"
)
_FIELDS = {
    "nut": ("part", "thread", "style", "design", "material", "holes", "length"),
    "screw": ("part", "thread", "material", "process", "quality", "length"),
}

# A comma before three digits separates ("Tr 20x4,500 mm") and is never a decimal comma.
_NUMBER = r"(\d+(?:\.\d+|,\d\d?(?!\d))?)"
_THREAD = rf"Tr ?{_NUMBER} ?[x×*] ?{_NUMBER}(?: ?\(? ?P ?{_NUMBER}(?: ?\))?)?"
"""Where the designation stands in the text. `Thread.parse` reads it."""
_UNIT = r"(?: ?(mm|m))"

# Each pattern, the field that it fills, and the field's value from the pattern's groups. They are tried in
# this order, so that "500 mm long" is not read as the long design.
_PHRASES: tuple[tuple[str, str, Callable[..., object]], ...] = (
    (rf"({_THREAD})(?=[x×*]|LH|RH|(?!\w))", "thread", lambda span, *_: span.replace(" ", "")),
    (rf"(?:length ?[:=]?|L ?=|[x×*]) ?{_NUMBER}{_UNIT}?(?: long)?\b", "length", lambda *size: _length(*size)),
    (rf"(?<!-){_NUMBER}{_UNIT}(?: long)?\b", "length", lambda *size: _length(*size)),
    (r"(?:left(?:[ -]?hand(?:ed)?)?|LH)\b", "hand", lambda: "left"),
    (r"(?:right(?:[ -]?hand(?:ed)?)?|RH)\b", "hand", lambda: "right"),
    (r"([789]H(?:/[789][ec])?|[789][ec])\b", "class", lambda fit: fit.lower().replace("h", "H")),
    (r"(?:without|no) holes\b", "holes", lambda: 0),
    (r"with holes\b", "holes", lambda: None),
    (r"(flange|round)(?:(?<=e)d)?\b", "style", str.lower),
    (r"(short|long)(?: design| version)?\b", "design", str.lower),
    (r"(whirled|rolled)\b", "process", str.lower),
    (r"(?:quality(?: class)? )?GK ?([12])\b", "quality", lambda number: f"GK{number}"),
    (r"nut\b", "part", lambda: "nut"),
    (r"(?:(?:lead ?)?screw|spindle)\b", "part", lambda: "screw"),
)
_IMPLIED = ("trapezoidal", "thread(?:ed)?", "DIN ?103")


def resolve_order(text: str) -> dict[str, Any] | None:
    """The fields of the part that a stock number or an order text names; None when the text is neither.

    What the text does not say is left out, and words that cannot be read are refused.

    >>> resolve_order("Round nut Tr 20x4, left-hand, made from RG7")
    {'part': 'nut', 'thread': 'Tr20x4-LH', 'style': 'round', 'material': 'RG7'}
    >>> resolve_order("kam20br")
    {'part': 'screw', 'thread': 'Tr20x8(P4)', 'material': '1.4401', 'process': 'rolled', 'quality': 'KAM'}
    """
    spaced = " ".join(text.split())
    if re.match(rf"({_stock_series()})(?=[ \d-]|A0|$)", spaced, re.IGNORECASE):
        fields, rest = _stock_number(spaced)
    elif re.search(r"\b(nut|(lead)?screw|spindle)\b", spaced, re.IGNORECASE):
        fields = {}
        rest = spaced
    else:
        return None
    if len(spaced) > _LONGEST_TEXT:
        raise ThreadgenError(f"{shown(text)} is too long for an order text. Write it like {_EXAMPLES}.")

    if "KGT" in spaced.upper():
        return ball.read(spaced)

    def put(name: str, value: object) -> None:
        if fields.setdefault(name, value) != value:
            raise ThreadgenError(
                f"{shown(text)} gives the {name} as {fields[name]} and as {value}. Keep one."
            )

    said, leftovers = _phrases(rest)
    for name, value in said:
        put(name, value)
    if "thread" not in fields:
        raise ThreadgenError(f"{shown(text)} names no trapezoidal thread. Write it like {_EXAMPLES}.")
    for words in leftovers:
        put("material", _material(words, text))

    suffixes = (fields.pop("class", None), "LH" if fields.pop("hand", None) == "left" else None)
    fields["thread"] = "-".join(filter(None, (fields["thread"], *suffixes)))
    allowed = _FIELDS[fields["part"]]
    if foreign := [name for name in fields if name not in allowed]:
        raise ThreadgenError(
            f"{shown(text)} orders a {fields['part']}, which has no {either(foreign)}. Leave that out."
        )
    if "holes" in fields and fields.get("style") != "flange":
        raise ThreadgenError(f"{shown(text)} speaks of holes, which only a flanged nut has. Leave that out.")
    return {name: fields[name] for name in allowed if fields.get(name) is not None}


def _phrases(text: str) -> tuple[list[tuple[str, object]], list[str]]:
    """The fields that the text's known phrases fill, and the runs of words that are left between them."""
    said = []
    for pattern, name, value in _PHRASES:
        phrase = re.compile(rf"(?<![\w.]){pattern}", re.IGNORECASE)
        said += [(name, value(*match.groups())) for match in phrase.finditer(text)]
        text = phrase.sub(";", text)
    makers = {re.escape(screw.maker) for screw in stock_screws() if not screw.number}
    text = re.sub(rf"\b(?:{'|'.join((*_IMPLIED, *makers))})\b", ";", text, flags=re.IGNORECASE)
    runs = re.split(r";|,(?!\d{4}\b)|(?<!\d),", text)
    return said, [words for run in runs if (words := run.strip(" .-–"))]


def _material(words: str, text: str) -> str:
    if named := re.fullmatch(r"(?:made (?:from|of)|material:?|in) (.+)", words, re.IGNORECASE):
        return materials.material(named[1]).name
    # A bare 420 is as likely to be a length as a steel.
    if not words.isdigit():
        with suppress(ThreadgenError):
            return materials.material(words).name
    raise ThreadgenError(f"Cannot read {shown(words)} in {shown(text)}. Write it like {_EXAMPLES}.")


def _stock_series() -> str:
    """The pattern of what a stock number starts with."""
    return "|".join(map(re.escape, CATALOG.series(ScrewRow)))


def _stock_number(text: str) -> tuple[dict[str, Any], str]:
    """The fields that the stock number at the start of the text fixes, and the rest of the text."""
    pattern = rf"({_stock_series()})[ -]*(A0|\d{{1,3}})[ -]*([A-Z]?)[ -]*([RL]?)\b"
    if not (match := re.match(pattern, text, re.IGNORECASE)):
        raise ThreadgenError(f"Cannot read the stock number {shown(text)}. Write it like 'KAM 20 B R'.")
    series, size, letter, side = (part.upper() for part in match.groups())
    diameter = 100 if size == "A0" else int(size)

    def differences(candidate: tuple[str, StockScrew, str]) -> tuple[float, ...]:
        number, screw, _ = candidate
        own_series, _, own_letter, own_side = number.split()
        return own_series != series, abs(screw.diameter - diameter), own_letter != letter, own_side != side

    candidates = [
        (f"{screw.number} {hand[0].upper()}", screw, hand)
        for screw in stock_screws()
        if screw.number
        for hand in screw.hands
    ]
    candidates.sort(key=differences)
    if any(differences(candidates[0])):
        nearest = either(f"{number} ({screw.thread})" for number, screw, _ in candidates[:3])
        raise ThreadgenError(f"Unknown stock number {shown(match[0])}. Did you mean {nearest}?")
    _, screw, hand = candidates[0]
    fields = {
        "part": "screw",
        "thread": screw.thread,
        "hand": hand,
        "material": screw.materials[0],
        "process": screw.process,
        "quality": screw.qualities[0].name,
    }
    return fields, text[match.end() :]


def _length(number: str, unit: str | None) -> float:
    size = float(number.replace(",", "."))
    return round(1000 * size if unit in ("m", "M") else size, 9)
