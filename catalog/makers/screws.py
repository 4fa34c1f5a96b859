"""Screws that Kammerer and Conti list, and the texts that order them and Kammerer's nuts."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

from catalog import materials
from catalog.base.errors import ThreadgenError, either, shown, unknown
from catalog.base.tables import table
from catalog.makers.nuts import stock_nuts


@dataclass(frozen=True)
class Quality:
    """How true a screw is made, in mm: Kammerer's class GK1 or GK2, or Conti's series KAM or KAF."""

    name: str
    lead_error_per_300: float
    straightness: float
    straightness_length: float
    """The length that `straightness` is measured over: 1000 for Kammerer, by size for Conti."""

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "lead_error_per_300_mm": self.lead_error_per_300,
            "straightness_mm": self.straightness,
            "straightness_length_mm": self.straightness_length,
        }


@dataclass(frozen=True)
class StockScrew:
    """One size of a maker's range of trapezoidal screws, class 7e. What the maker does not give is None."""

    maker: str
    process: str
    diameter: float
    pitch: float
    lead: float
    hands: tuple[str, ...]
    materials: tuple[str, ...]
    qualities: tuple[Quality, ...]
    lengths: tuple[float, ...] | None = None
    number: str | None = None
    """Conti's stock number, which R or L completes."""
    in_stock: tuple[str, ...] | None = None
    """The hands that Conti keeps; the others are made on request."""
    mass_per_metre: float | None = None

    @property
    def thread(self) -> str:
        return _designation(self.diameter, self.lead, None if self.pitch == self.lead else self.pitch)

    def to_dict(self) -> dict[str, Any]:
        return {
            "maker": self.maker,
            "number": self.number,
            "thread": self.thread,
            "process": self.process,
            "hands": list(self.hands),
            "in_stock": None if self.in_stock is None else list(self.in_stock),
            "materials": list(self.materials),
            "qualities": [each.to_dict() for each in self.qualities],
            "lengths_mm": None if self.lengths is None else list(self.lengths),
            "mass_kg_per_m": self.mass_per_metre,
        }


@cache
def stock_screws() -> tuple[StockScrew, ...]:
    """Kammerer's whirled and rolled screws, then Conti's KAM and KAF."""
    screws = []
    for row in table("kammerer_screws"):
        classes = [each for each in table("kammerer_quality_classes") if each["process"] == row["process"]]
        screws.append(
            StockScrew(
                maker="Kammerer",
                process=row["process"],
                diameter=float(row["diameter"]),
                pitch=float(row["pitch"]),
                lead=float(row["pitch"]),
                hands=_listed(row["hands"]),
                materials=_kammerer_materials(row["process"]),
                qualities=tuple(
                    Quality(
                        each["quality_class"],
                        float(each["lead_error_per_300"]),
                        float(each["straightness_per_1000"]),
                        1000.0,
                    )
                    for each in classes
                ),
                lengths=tuple(map(float, _listed(classes[0]["lengths"]))),
            )
        )
    for row in table("conti_screws"):
        accuracy = (
            float(row[name]) for name in ("lead_error_per_300", "straightness", "straightness_length")
        )
        screws.append(
            StockScrew(
                maker="Conti",
                process="rolled",
                diameter=float(row["diameter"]),
                pitch=float(row["pitch"]),
                lead=float(row["lead"]),
                hands=("right", "left"),
                materials=("1.4401",),
                qualities=(Quality(row["number"][:3], *accuracy),),
                number=row["number"],
                in_stock=_listed(row["in_stock"]),
                mass_per_metre=float(row["mass_kg_per_m"]),
            )
        )
    return tuple(screws)


def quality(process: str, quality_class: str, diameter: float | None = None) -> Quality:
    """The accuracy of a whirled or rolled screw of class GK1 or GK2, or of a rolled KAM or KAF.

    KAM's straightness goes by diameter; with none given, or one that is not listed, it is the loosest.

    >>> quality("whirled", "gk 1")
    Quality(name='GK1', lead_error_per_300=0.05, straightness=0.3, straightness_length=1000.0)
    """
    screws = [screw for screw in stock_screws() if screw.process == _compact(process).lower()]
    if not screws:
        raise unknown("process", process, (screw.process for screw in stock_screws()))
    offered = [(screw.diameter, each) for screw in screws for each in screw.qualities]
    named = [(size, each) for size, each in offered if each.name == _compact(quality_class)]
    if not named:
        raise unknown(f"{screws[0].process} quality class", quality_class, (each.name for _, each in offered))
    found = [each for size, each in named if size == diameter] or [each for _, each in named]
    return max(found, key=lambda each: each.straightness / each.straightness_length)


def nut_order_text(
    thread: str, style: str, design: str, material: str, holes: int | None = None
) -> str | None:
    """Kammerer's order text for a nut with the catalogue's dimensions, or None when it lists no such nut.

    >>> nut_order_text("Tr20x4", "flange", "short", "CC493K")
    'Flanged nut Tr 20x4, right-hand, made from RG7, short'
    """
    size, hand = _catalogue_thread(thread, "7H")
    name = materials.material(material).name
    for nut in stock_nuts():
        if (
            (nut.body.maker, nut.thread, nut.style, nut.design) == ("Kammerer", size, style, design)
            and name in _kammerer_materials("nut")
            and holes in (None, 0, nut.body.holes)
        ):
            kind = "Flanged" if style == "flange" else "Round"
            text = f"{kind} nut Tr {size[2:]}, {hand}-hand, made from {name}, {design}"
            return f"{text}, without holes" if nut.body.holes and holes == 0 else text
    return None


def screw_order_text(
    thread: str, material: str, process: str, quality: str | None = None, length: float | None = None
) -> str | None:
    """Kammerer's order text or Conti's stock number for a screw, or None when neither lists it that long.

    >>> screw_order_text("Tr30x6-LH", "C45", "whirled", "GK1", 1200)
    'Whirled screw Tr 30x6, left-hand, made from C45, GK1, 1200 mm long'
    >>> screw_order_text("Tr20x8(P4)", "AISI 316", "rolled")
    'KAM 20 B R'
    """
    size, hand = _catalogue_thread(thread, "7e")
    name = materials.material(material).name
    grade = quality and _compact(quality)
    for screw in stock_screws():
        if (
            (screw.thread, screw.process) == (size, process)
            and hand in screw.hands
            and name in screw.materials
            and grade in (None, *(each.name for each in screw.qualities))
            and not (length and screw.lengths and length > max(screw.lengths))
        ):
            if screw.number:
                words = [f"{screw.number} {hand[0].upper()}"]
            else:
                words = [f"{process.capitalize()} screw Tr {size[2:]}", f"{hand}-hand", f"made from {name}"]
                words += [grade] if grade else []
            return ", ".join([*words, f"{length:.10g} mm long"] if length else words)
    return None


def resolve_order(text: str) -> dict[str, Any] | None:
    """The fields of the part that a stock number or an order text names; None when the text is neither.

    What the text does not say is left out, and words that cannot be read are refused.

    >>> resolve_order("Round nut Tr 20x4, left-hand, made from RG7")
    {'part': 'nut', 'thread': 'Tr20x4-LH', 'style': 'round', 'material': 'RG7'}
    >>> resolve_order("kam20br")
    {'part': 'screw', 'thread': 'Tr20x8(P4)', 'material': '1.4401', 'process': 'rolled', 'quality': 'KAM'}
    """
    spaced = " ".join(text.split())
    if re.match(r"KA[MF](?=[ \d-]|A0|$)", spaced, re.IGNORECASE):
        fields, rest = _stock_number(spaced)
    elif re.search(r"\b(nut|(lead)?screw|spindle)\b", spaced, re.IGNORECASE):
        fields, rest = {}, spaced
    else:
        return None
    if len(spaced) > _LONGEST_TEXT:
        raise ThreadgenError(f"{shown(text)} is too long for an order text. Write it like {_EXAMPLES}.")

    if "KGT" in spaced.upper():
        from catalog.orders import ball as ball_orders

        return ball_orders.read(spaced)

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
_UNIT = r"(?: ?(mm|m))"

# Each pattern, the field that it fills, and the field's value from the pattern's groups. They are tried in
# this order, so that "500 mm long" is not read as the long design.
_PHRASES: tuple[tuple[str, str, Callable[..., object]], ...] = (
    (
        rf"{_THREAD}(?=[x×*]|LH|RH|(?!\w))",
        "thread",
        lambda *sizes: _designation(*map(_number, filter(None, sizes))),
    ),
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
_IMPLIED = r"\b(?:Kammerer|trapezoidal|thread(?:ed)?|DIN ?103)\b"


def _phrases(text: str) -> tuple[list[tuple[str, object]], list[str]]:
    """The fields that the text's known phrases fill, and the runs of words that are left between them."""
    said = []
    for pattern, name, value in _PHRASES:
        phrase = re.compile(rf"(?<![\w.]){pattern}", re.IGNORECASE)
        said += [(name, value(*match.groups())) for match in phrase.finditer(text)]
        text = phrase.sub(";", text)
    runs = re.split(r";|,(?!\d{4}\b)|(?<!\d),", re.sub(_IMPLIED, ";", text, flags=re.IGNORECASE))
    return said, [words for run in runs if (words := run.strip(" .-–"))]


def _material(words: str, text: str) -> str:
    if named := re.fullmatch(r"(?:made (?:from|of)|material:?|in) (.+)", words, re.IGNORECASE):
        return materials.material(named[1]).name
    # A bare 420 is as likely to be a length as a steel.
    if not words.isdigit():
        with suppress(ThreadgenError):
            return materials.material(words).name
    raise ThreadgenError(f"Cannot read {shown(words)} in {shown(text)}. Write it like {_EXAMPLES}.")


def _stock_number(text: str) -> tuple[dict[str, Any], str]:
    """The fields that the stock number at the start of the text fixes, and the rest of the text."""
    match = re.match(r"(KA[MF])[ -]*(A0|\d{1,3})[ -]*([A-Z]?)[ -]*([RL]?)\b", text, re.IGNORECASE)
    if not match:
        raise ThreadgenError(f"Cannot read the stock number {shown(text)}. Write it like 'KAM 20 B R'.")
    series, size, letter, side = (part.upper() for part in match.groups())
    diameter = 100 if size == "A0" else int(size)
    candidates = [
        (
            (
                screw.number[:3] != series,
                abs(screw.diameter - diameter),
                screw.number[-1] != letter,
                code != side,
            ),
            f"{screw.number} {code}",
            screw,
            hand,
        )
        for screw in stock_screws()
        if screw.number
        for hand, code in (("right", "R"), ("left", "L"))
    ]
    candidates.sort(key=lambda candidate: candidate[0])
    differences, _, screw, hand = candidates[0]
    if any(differences):
        nearest = either(f"{number} ({screw.thread})" for _, number, screw, _ in candidates[:3])
        raise ThreadgenError(f"Unknown stock number {shown(match[0])}. Did you mean {nearest}?")
    fields = {
        "part": "screw",
        "thread": screw.thread,
        "hand": hand,
        "material": screw.materials[0],
        "process": screw.process,
        "quality": screw.qualities[0].name,
    }
    return fields, text[match.end() :]


def _catalogue_thread(thread: str, stock_class: str) -> tuple[str, str]:
    """A designation's size and hand. The size is empty unless it is trapezoidal and of the maker's class."""
    said, leftovers = _phrases(thread)
    fields = {name: str(value) for name, value in said}
    # In a fit such as 8H/7e only the letter's case tells the nut's class from the screw's.
    own = [
        each
        for each in fields.get("class", "").split("/")
        if each and each.isupper() == stock_class.isupper()
    ]
    listed = not leftovers and own in ([], [stock_class])
    return fields.get("thread", "") if listed else "", fields.get("hand", "right")


def _designation(diameter: float, lead: float, pitch: float | None = None) -> str:
    size = f"Tr{diameter:.10g}x{lead:.10g}"
    return size if pitch is None else f"{size}(P{pitch:.10g})"


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _length(number: str, unit: str | None) -> float:
    return round(_number(number) * (1000 if unit in ("m", "M") else 1), 9)


def _compact(text: str) -> str:
    return "".join(text.split()).upper()


def _listed(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, cell.split(";")))


def _kammerer_materials(product: str) -> tuple[str, ...]:
    return next(_listed(row["materials"]) for row in table("kammerer_materials") if row["product"] == product)
