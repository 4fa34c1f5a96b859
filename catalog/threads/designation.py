"""Reading thread designations as people type them, and writing the one canonical form of each."""

import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from catalog.base.errors import ThreadgenError, either, shown
from catalog.base.units import INCH, plain
from catalog.standards import FORMS, ball, metric
from catalog.standards.sizes import Form, Size

Hand = Literal["right", "left"]

_EXAMPLES = (
    "Tr20x4, Tr40x14(P7)-LH, 1/2-10 ACME-2G, S40x7, 2-4 BUTT-2A, Rd40x1/6, M20x1.5, Sq32x4 or KGT50x10"
)
_PREFIXES = {"tr": "Tr", "t": "Tr", "s": "S", "m": "M", "sq": "Sq", "rd": "DIN 20400", "kgt": "KGT"}
_INCH_NAMES = {"STUB": "STUB ACME", "ACME": "ACME", "PUSH": "PUSH-BUTT", "BUTT": "BUTT"}
_PRINTER_DIAMETER, _PRINTER_PITCH, _PRINTER_LEADS = 8, 2, (2, 4, 8, 12)

_DECIMAL = r"(?:\d+(?:\.\d+)?|\.\d+)"
_MIXED = rf"(?:\d+[ -]\d+/\d+|\d+/\d+|{_DECIMAL})"
_MARK = r'(?: ?(?:"|inch\b|in(?![a-wyz])))'
_STEP = rf"(?:\d+/\d+{_MARK}?|{_DECIMAL}(?:{_MARK}| ?mm)?)"
_FLAGS = re.IGNORECASE | re.ASCII
_METRIC = re.compile(
    rf"(?P<prefix>{'|'.join(_PREFIXES)})[ .-]?(?P<diameter>{_DECIMAL})(?: ?mm)?"
    rf"(?: ?x ?(?:ph ?)?(?P<lead>{_STEP})"
    rf"(?:[ (-]*p[ =]*(?P<pitch>{_STEP})|[ (-]+(?P<printer_pitch>{_DECIMAL}) ?p\b)?)?",
    _FLAGS,
)
_INCH_FORM = re.compile(r"stub[ -]*acme|acme[ -]*stub|acme|(?:push[ -]*)?butt(?:ress)?", _FLAGS)
_INCH_SIZE = re.compile(
    rf"(?P<diameter>{_MIXED}){_MARK}?(?: ?[-x] ?(?:(?P<pitch>{_MIXED}) ?p[ -]*(?P<lead>{_MIXED}) ?l"
    rf"|(?P<count>{_MIXED})(?: ?tpi)?))?(?=$|[ (,-]|;)",
    _FLAGS,
)
_WORD = re.compile(
    r"(?P<starts>\d+)[ -]?(?:starts?|g(?:ä|ae)ngig)|(?P<standard>(?:din|iso|asme|ansi) ?b?\d+(?:\.\d)?)"
    r"|(?P<left>left(?:[ -]?hand(?:ed)?)?|links|lh)|(?P<right>right(?:[ -]?hand(?:ed)?)?|rechts|rh?)"
    r"|(?P<l>l)|(?P<variant>m[12])|(?P<grade>\d[a-h])"
    rf"|(?:dw|ball)[ =]*(?P<ball>{_DECIMAL})(?: ?mm)?|fr[ =]*(?P<conformity>{_DECIMAL})",
    _FLAGS,
)
_OTHER_NAMES = {"Tr": "iso2901 iso2902 iso2903 iso2904", "M": "din13 iso261 iso68", "KGT": "din69051"}


@dataclass
class Reading:
    """What a designation says, and what had to be assumed."""

    form: Form
    diameter: float
    pitch: float = 0
    starts: int = 1
    hand: Hand = "right"
    internal_class: str = ""
    external_class: str = ""
    notes: list[str] = field(default_factory=list)
    ball: float = 0
    conformity: float = 0


def read(text: str) -> Reading:
    cleaned = re.sub(r"(?<=\d),(?=\d)", ".", re.sub("[×*✕хХ]", "x", plain(text[:200]).replace("_", " ")))
    try:
        if len(text) <= 200 and (named := _INCH_FORM.search(cleaned)):
            return _read_inch(cleaned, named)
        if len(text) <= 200 and (found := _METRIC.match(cleaned)):
            return _read_metric(found, _words(cleaned[found.end() :]))
    except ZeroDivisionError:
        raise ThreadgenError(f"Cannot read {shown(text)}: a size or a pitch cannot be zero.") from None
    except ThreadgenError as error:
        raise ThreadgenError(f"Cannot read {shown(text)}: {error}") from None
    raise ThreadgenError(f"{shown(text)} is not a thread designation. Write it like {_EXAMPLES}.")


def _words(text: str) -> dict[str, list[str]]:
    """What follows the size, sorted by kind."""
    words: dict[str, list[str]] = {}
    while text := text.lstrip(" -/(),;"):
        found = _WORD.match(text)
        if not found or not found.lastgroup:
            advice = "Give a length on its own." if text[0] in "xX" else f"Write it like {_EXAMPLES}."
            raise ThreadgenError(f"{shown(text)} is not a hand, a class or a standard. {advice}")
        words.setdefault(found.lastgroup, []).append(found[found.lastgroup])
        text = text[found.end() :]
    return words


def _fraction(text: str) -> Fraction:
    return sum(map(Fraction, re.findall(r"[\d./]+", text)), Fraction())


def _in_inches(step: str | None) -> bool:
    return bool(step and re.search('[/"i]', step, _FLAGS))


def _millimetres(step: str) -> float:
    return inch_pitch(1 / _fraction(step)) if _in_inches(step) else round(float(_fraction(step)), 6)


def inch_pitch(count: Fraction) -> float:
    """The pitch in mm of so many threads per inch."""
    return round(INCH / float(count.limit_denominator(1000)), 12)


def _starts(lead: float, pitch: float) -> int:
    starts = round(lead / pitch)
    if not starts or not math.isclose(lead, starts * pitch, rel_tol=2e-3):
        raise ThreadgenError(
            f"the lead must be a whole multiple of the pitch, but it is {lead / pitch:.4g} times the pitch."
        )
    return starts


def _read_metric(found: re.Match[str], words: dict[str, list[str]]) -> Reading:
    prefix, stated = found["prefix"].lower(), found["pitch"] or found["printer_pitch"]
    reading = Reading(FORMS[_PREFIXES[prefix]], round(float(found["diameter"]), 6))
    if prefix == "rd":
        _choose_round(reading, stated or found["lead"], words)
    elif _in_inches(found["lead"]) or _in_inches(stated):
        raise ThreadgenError("this thread's pitch is a decimal number in mm.")
    if prefix == "kgt":
        _read_ball(reading, found["lead"], stated, words)
    elif not found["lead"]:
        reading.pitch = _coarse_pitch(reading)
    elif stated:
        reading.pitch = _millimetres(stated)
        reading.starts = _starts(_millimetres(found["lead"]), reading.pitch)
    else:
        _choose_pitch(reading, _millimetres(found["lead"]), words, printer=prefix == "t")
    if reading.form.name == "DIN 405" and not _in_inches(stated or found["lead"]):
        reading.pitch = inch_pitch(_count(Fraction(reading.pitch / INCH), places=3))
    return _finish(reading, words)


def _read_ball(reading: Reading, lead: str | None, pitch: str | None, words: dict[str, list[str]]) -> None:
    from catalog.makers import ball_screws

    if not lead:
        sizes = dict.fromkeys(each.size for each in ball_screws.nearest_sizes(reading.diameter))
        raise ThreadgenError(f"it does not give the lead. The nearest are {either(sizes)}.")
    starts = int(words.get("starts", ["1"])[0])
    reading.pitch = _millimetres(pitch) if pitch else round(_millimetres(lead) / starts, 6)
    reading.starts = _starts(_millimetres(lead), reading.pitch)
    given = [{round(float(word), 6) for word in words.pop(name, [])} for name in ("ball", "conformity")]
    if any(len(values) > 1 for values in given):
        raise ThreadgenError("it gives two balls, or two conformities.")
    diameter, conformity = (min(values, default=None) for values in given)
    size = reading.diameter, reading.pitch, reading.starts
    reading.ball, reading.conformity = ball_screws.choose(*size, diameter, conformity)
    if diameter is None and (note := ball_screws.choice_note(*size)):
        reading.notes.append(note)


def _choose_round(reading: Reading, step: str | None, words: dict[str, list[str]]) -> None:
    named = [FORMS.get(re.sub(r"DIN ?", "DIN ", word.upper())) for word in words.get("standard", [])]
    if named and named[0]:
        reading.form = named[0]
    elif not step:
        raise _which(reading.diameter, *(form for form in FORMS.values() if form.family == "round"))
    elif _in_inches(step):
        reading.form = FORMS["DIN 405"]
    elif any(abs(pitch - _millimetres(step)) < 0.005 for _, pitch in FORMS["DIN 405"].series()):
        reading.form = FORMS["DIN 405"]
        reading.notes.append(f"The pitch {step} was read as the inch pitch of DIN 405.")
    elif FORMS["DIN 15403"].has(reading.diameter, _millimetres(step)):
        reading.notes.append("Read as DIN 20400. For a crane hook add DIN 15403, which has the same form.")
    if step and _in_inches(step) and reading.form.name != "DIN 405":
        raise ThreadgenError(f"{reading.form.name} pitches are in mm. An inch pitch belongs to DIN 405.")


def _coarse_pitch(reading: Reading) -> float:
    coarse = dict(metric.coarse_series())
    if reading.form.name == "M" and reading.diameter in coarse:
        reading.notes.append(f"The coarse pitch {coarse[reading.diameter]:g} was assumed.")
        return coarse[reading.diameter]
    raise _which(reading.diameter, reading.form)


def _which(diameter: float, *forms: Form) -> ThreadgenError:
    sizes = [(f, p, 1) for f in forms for d, p in f.series() if math.isclose(d, diameter)]
    if forms[0].name == "Tr" and diameter == _PRINTER_DIAMETER:
        sizes = [(forms[0], _PRINTER_PITCH, lead // _PRINTER_PITCH) for lead in _PRINTER_LEADS] + sizes
    usual = [
        write(f, Size(diameter, p, n, f.internal_classes[0], f.external_classes[0])) for f, p, n in sizes
    ]
    advice = f"The usual ones are {either(usual)}." if usual else f"Write it like {_EXAMPLES}."
    return ThreadgenError(f"it does not give the lead or pitch. {advice}")


def _bare_pitch(form: Form, diameter: float, lead: float) -> float | None:
    """The pitch that a designation without (P) stands for, or None where it is unclear."""
    if form.name == "Tr" and diameter == _PRINTER_DIAMETER and lead in _PRINTER_LEADS:
        return _PRINTER_PITCH
    return lead if lead <= diameter / 2 else None


def _choose_pitch(reading: Reading, lead: float, words: dict[str, list[str]], printer: bool) -> None:
    form, diameter = reading.form, reading.diameter

    def named(pitch: float, starts: int) -> str:
        return write(form, Size(diameter, pitch, starts, form.internal_classes[0], form.external_classes[0]))

    pitches = sorted({p for d, p in form.series() if d <= 1.2 * diameter}, reverse=True)
    divisors = [p for p in pitches if lead > p > 0 and abs(lead / p - round(lead / p)) < 1e-6]
    several = [named(p, round(lead / p)) for p in divisors[:3]]
    pitch = _bare_pitch(form, diameter, lead)
    if "starts" in words and (starts := int(words["starts"][0])) != 1:
        pitch = round(lead / starts, 6)
        if not any(math.isclose(pitch, p, abs_tol=1e-5) for p in divisors):
            raise ThreadgenError(
                f"is {lead:g} the lead or the pitch? Write {named(pitch, starts)} or {named(lead, starts)}."
            )
    elif "starts" in words:
        pitch = lead
    elif pitch is None or (
        printer and pitch == lead > _PRINTER_PITCH and several and not form.has(diameter, lead)
    ):
        advice = f"Did you mean {either(several)}?" if several else "Add the pitch, as in Tr40x14(P7)."
        raise ThreadgenError(f"a single start of pitch {lead:g} leaves little or no core. {advice}")
    reading.pitch, reading.starts = pitch, _starts(lead, pitch)
    if reading.starts > 1:
        reading.notes.append(
            f"A pitch of {pitch:g} was assumed, so a lead of {lead:g} has {reading.starts} starts."
        )
    elif several and "starts" not in words and lead > _coarsest(form, diameter):
        reading.notes.append(f"Read as a single start. With several starts it would be {either(several)}.")


def _coarsest(form: Form, diameter: float) -> float:
    """The coarsest standard pitch of this diameter, or of the next smaller one."""
    return max((size for size in form.series() if size[0] <= diameter + 1e-6), default=(0, math.inf))[1]


def _count(pitch: Fraction, places: int) -> Fraction:
    """Threads per inch of a pitch that may be rounded, such as 0.3333."""
    for denominator in (1, 2, 3, 4) if places >= 3 else ():
        count = Fraction(round(denominator / pitch), denominator)
        if count and abs(1 / count - pitch) <= Fraction(1, 2 * 10**places):
            return count
    return (1 / pitch).limit_denominator(1000)


def _read_inch(text: str, named: re.Match[str]) -> Reading:
    before, after = text[: named.start()].strip(" -"), text[named.end() :].strip(" -")
    rest = f"{before} ;{after}" if before else after
    found = _INCH_SIZE.match(rest)
    if not found:
        raise ThreadgenError("give the diameter and the threads per inch, as in 1/2-10 ACME.")
    words = _words(rest[found.end() :])
    said = named[0].upper()
    name = next(form for word, form in _INCH_NAMES.items() if word in said)
    if name == "STUB ACME" and "variant" in words:
        name += f" {words.pop('variant')[0].upper()}"
    reading = Reading(FORMS[name], round(round(float(_fraction(found["diameter"])), 6) * INCH, 9))
    if found["count"]:
        reading.pitch = inch_pitch(_fraction(found["count"]))
        reading.starts = int(words.get("starts", ["1"])[0])
    elif found["pitch"]:
        reading.pitch = _typed_pitch(found["pitch"])
        reading.starts = _starts(float(_fraction(found["lead"])) * INCH, reading.pitch)
    else:
        raise _which(reading.diameter, reading.form)
    return _finish(reading, words)


def _typed_pitch(inches: str) -> float:
    return inch_pitch(_count(_fraction(inches), len(inches.partition(".")[2])))


def _finish(reading: Reading, words: dict[str, list[str]]) -> Reading:
    form = reading.form
    names = [(form.standard or "").replace(" ", "").lower(), *_OTHER_NAMES.get(form.name, "").split()]
    for word in words.get("standard", []) + words.get("variant", []):
        if word.replace(" ", "").lower().replace("ansi", "asme") not in names:
            raise ThreadgenError(
                f"{word} does not apply to a {form.family} thread ({form.standard or 'no standard'})."
            )
    if "ball" in words or "conformity" in words:
        raise ThreadgenError(f"a {form.family} thread has no balls. A ball screw is written like KGT50x10.")
    if any(int(starts) != reading.starts for starts in words.get("starts", [])):
        raise ThreadgenError(f"its lead and pitch make {reading.starts} start(s), not {words['starts'][-1]}.")
    if "left" in words and "right" in words:
        raise ThreadgenError("it names both hands.")
    if "l" in words:
        explicit = "left" in words or "right" in words
        meaning = "the long engagement group, which changes no limit" if explicit else "left-hand"
        reading.notes.append(f"L was read as {meaning}.")
    if "left" in words or ("l" in words and "right" not in words):
        reading.hand = "left"
    reading.internal_class, reading.external_class = _classes(form, words.get("grade", []), reading.notes)
    return reading


def _classes(form: Form, given: list[str], notes: list[str]) -> tuple[str, str]:
    """The nut's and the screw's class. A fit names the nut first; one class alone is placed by its letter."""
    sides = form.internal_classes, form.external_classes
    chosen: list[str | None] = [None, None]
    for position, word in enumerate(given):
        fits = {side: c for side in (0, 1) for c in sides[side] if c.lower() == word.lower()}
        if not fits:
            known = [name for name in dict.fromkeys(sides[0] + sides[1]) if name]
            advice = f"Use {either(known)}." if known else "It has no classes."
            raise ThreadgenError(f"{word} is not a class of this {form.family} thread. {advice}")
        if len(given) > 1 and position in fits:
            side = position
        else:
            side = next((side for side in fits if fits[side] == word), next(iter(fits)))
            if fits[side] != sides[side][0] and len(set(fits.values())) > 1:
                notes.append(f"{word} was read as the {('nut', 'screw')[side]}'s class.")
        if chosen[side]:
            raise ThreadgenError(f"it gives the {('nut', 'screw')[side]} two classes.")
        chosen[side] = fits[side]
    if form.inch and len(given) == 1:  # one class stands for the pair
        index = next(sides[side].index(name) for side, name in enumerate(chosen) if name)
        return sides[0][index], sides[1][index]
    if sides[0] == sides[1] and chosen[0] != chosen[1]:
        raise ThreadgenError("screw and nut share one class here. Give one.")
    return chosen[0] or sides[0][0], chosen[1] or sides[1][0]


def _decimal(value: float, places: int = 6) -> str:
    return f"{value:.{places}f}".rstrip("0").rstrip(".")


def _mixed(value: Fraction) -> str:
    whole, part = divmod(value, 1)
    return " ".join(str(term) for term in (whole, part) if term) or "0"


def write(form: Form, size: Size, hand: Hand = "right", only_class: str | None = None) -> str:
    """The canonical designation; with `only_class`, the callout of one part."""
    pair = size.internal_class, size.external_class
    default = pair == (form.internal_classes[0], form.external_classes[0])
    if form.family == "stub-acme":
        classes = ""
    elif only_class is not None:
        classes = only_class
    elif form.inch and pair[0][0] == pair[1][0]:
        classes = pair[1]
    else:
        classes = "" if default else "/".join(pair)
    stem = (_ball_size if size.ball else _inch_size if form.inch else _metric_size)(form, size)
    text = "-".join(filter(None, (stem, classes, "LH" if hand == "left" else "")))
    # Without its standard, a round thread with a pitch in mm reads as DIN 20400, or as DIN 405 by its value.
    near_inch = form.name == "DIN 20400" and any(
        abs(p - size.pitch) < 0.005 for _, p in FORMS["DIN 405"].series()
    )
    return f"{text} {form.name}" if form.name == "DIN 15403" or near_inch else text


def _ball_size(form: Form, size: Size) -> str:
    from catalog.makers.ball_screws import default_ball

    text = f"{form.name}{_decimal(size.diameter)}x{_decimal(size.starts * size.pitch)}"
    text += f"(P{_decimal(size.pitch)})" * (size.starts > 1)
    text += f"-Dw{_decimal(size.ball)}" * (size.ball != default_ball(size.diameter, size.pitch, size.starts))
    return text + f"-fr{_decimal(size.conformity)}" * (size.conformity != ball.CONFORMITY)


def _metric_size(form: Form, size: Size) -> str:
    lead, pitch = _decimal(size.starts * size.pitch), _decimal(size.pitch)
    if form.name == "DIN 405":
        inches = 1 / Fraction(INCH / size.pitch).limit_denominator(1000)
        lead, pitch = (f"{step.numerator}/{step.denominator}" for step in (size.starts * inches, inches))
    bare = size.starts == 1 and _bare_pitch(form, size.diameter, size.pitch) == size.pitch
    prefix = "Rd" if form.family == "round" else form.name
    return f"{prefix}{_decimal(size.diameter)}x{lead}{'' if bare else f'(P{pitch})'}"


def _inch_size(form: Form, size: Size) -> str:
    inches, count = round(size.diameter / INCH, 6), Fraction(INCH / size.pitch).limit_denominator(1000)
    if size.starts > 1:
        spellings = (_decimal(float(1 / count), places) for places in range(4, 13))
        pitch = next((text for text in spellings if _typed_pitch(text) == size.pitch), str(1 / count))
        return f"{_decimal(inches)}-{pitch}P-{_decimal(float(size.starts / count), 4)}L-{form.name}"
    diameter = _mixed(Fraction(inches)) if (inches * 64).is_integer() else _decimal(inches)
    return (
        f"{diameter}-{_decimal(float(count)) if 1000 % count.denominator == 0 else _mixed(count)} {form.name}"
    )
