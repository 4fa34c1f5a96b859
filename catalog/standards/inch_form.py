"""The grammar of designations such as 1/2-10 ACME: the diameter, the threads per inch and a name."""

import re
from fractions import Fraction

from catalog.base.errors import ThreadgenError
from catalog.base.units import INCH
from catalog.standards.form import Form, Reading, finish, no_pitch
from catalog.standards.sizes import ThreadSize
from catalog.standards.wording import (
    DECIMAL,
    FLAGS,
    INCH_MARK,
    Words,
    decimal,
    fraction,
    inch_pitch,
    sorted_words,
    starts_of,
    threads_per_inch,
)

_MIXED = rf"(?:\d+[ -]\d+/\d+|\d+/\d+|{DECIMAL})"
_SIZE = re.compile(
    rf"(?P<diameter>{_MIXED}){INCH_MARK}?(?: ?[-x] ?(?:(?P<pitch>{_MIXED}) ?p[ -]*(?P<lead>{_MIXED}) ?l"
    rf"|(?P<count>{_MIXED})(?: ?tpi)?))?(?=$|[ (,-]|;)",
    FLAGS,
)


class InchForm(Form):
    inch = True

    def find(self, text: str) -> re.Match[str] | None:
        return re.search(self.pattern, text, FLAGS)

    def read(self, text: str, found: re.Match[str]) -> Reading:
        before = text[: found.start()].strip(" -")
        after = text[found.end() :].strip(" -")
        rest = f"{before} ;{after}" if before else after
        if not (size := _SIZE.match(rest)):
            raise ThreadgenError("give the diameter and the threads per inch, as in 1/2-10 ACME.")
        words = sorted_words(rest[size.end() :])
        inches = round(float(fraction(size["diameter"])), 6)
        reading = Reading(self._meant(words), round(inches * INCH, 9))
        if size["count"]:
            reading.pitch = inch_pitch(fraction(size["count"]))
            reading.starts = int(words.get("starts", ["1"])[0])
        elif size["pitch"]:
            reading.pitch = _typed_pitch(size["pitch"])
            reading.starts = starts_of(float(fraction(size["lead"])) * INCH, reading.pitch)
        else:
            raise no_pitch(reading.form.usual(reading.diameter))
        return finish(reading, words)

    def stem(self, size: ThreadSize) -> str:
        inches = round(size.diameter / INCH, 6)
        count = Fraction(INCH / size.pitch).limit_denominator(1000)
        if size.starts > 1:
            spellings = (decimal(float(1 / count), places) for places in range(4, 13))
            pitch = next((text for text in spellings if _typed_pitch(text) == size.pitch), str(1 / count))
            lead = decimal(float(size.starts / count), 4)
            return f"{decimal(inches)}-{pitch}P-{lead}L-{self.name}"
        diameter = _mixed(Fraction(inches)) if (inches * 64).is_integer() else decimal(inches)
        threads = decimal(float(count)) if 1000 % count.denominator == 0 else _mixed(count)
        return f"{diameter}-{threads} {self.name}"

    def _meant(self, words: Words) -> Form:
        """This form, or the variant that one of the words names. That word is taken out."""
        return self

    def _written_classes(self, size: ThreadSize, only_class: str | None) -> str:
        if only_class is None and size.internal_class[:1] == size.external_class[:1]:
            return size.external_class
        return super()._written_classes(size, only_class)


def _typed_pitch(inches: str) -> float:
    return inch_pitch(threads_per_inch(fraction(inches), len(inches.partition(".")[2])))


def _mixed(value: Fraction) -> str:
    whole, part = divmod(value, 1)
    return " ".join(str(term) for term in (whole, part) if term) or "0"
