"""The grammar of designations such as Tr40x14(P7): a prefix, the diameter, the lead and the pitch."""

import math
import re
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, either
from catalog.base.notes import Note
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
)

_STEP = rf"(?:\d+/\d+{INCH_MARK}?|{DECIMAL}(?:{INCH_MARK}| ?mm)?)"
_SIZE = re.compile(
    rf"[ .-]?(?P<diameter>{DECIMAL})(?: ?mm)?"
    rf"(?: ?x ?(?:ph ?)?(?P<lead>{_STEP})"
    rf"(?:[ (-]*p[ =]*(?P<pitch>{_STEP})|[ (-]+(?P<printer_pitch>{DECIMAL}) ?p\b)?)?",
    FLAGS,
)


class Said(NamedTuple):
    """The parts of a designation, with the lead and the pitch as they were typed."""

    prefix: str
    diameter: float
    lead: str | None
    pitch: str | None
    words: Words


def in_inches(step: str | None) -> bool:
    return bool(step and re.search('[/"i]', step, FLAGS))


def millimetres(step: str) -> float:
    if in_inches(step):
        return inch_pitch(1 / fraction(step))
    return round(float(fraction(step)), 6)


class MetricForm(Form):
    def find(self, text: str) -> re.Match[str] | None:
        return re.match(rf"(?:{self.pattern})(?=[ .-]?\.?\d)", text, FLAGS)

    def read(self, text: str, found: re.Match[str]) -> Reading:
        size = _SIZE.match(text, found.end())
        assert size  # `find` has seen the diameter
        said = Said(
            prefix=found[0].lower(),
            diameter=round(float(size["diameter"]), 6),
            lead=size["lead"],
            pitch=size["pitch"] or size["printer_pitch"],
            words=sorted_words(text[size.end() :]),
        )
        return finish(self._interpret(said), said.words)

    def stem(self, size: ThreadSize) -> str:
        text = f"{self._prefix}{decimal(size.diameter)}x{self._step(size.pitch, size.starts)}"
        if size.starts == 1 and self._bare_pitch(size.diameter, size.pitch) == size.pitch:
            return text
        return f"{text}(P{self._step(size.pitch, 1)})"

    @property
    def _prefix(self) -> str:
        return self.name

    def _step(self, pitch: float, starts: int) -> str:
        """So many pitches, as they are written."""
        return decimal(starts * pitch)

    def _interpret(self, said: Said) -> Reading:
        if in_inches(said.lead) or in_inches(said.pitch):
            raise ThreadgenError("this thread's pitch is a decimal number in mm.")
        return self.sized(said)

    def sized(self, said: Said) -> Reading:
        """A reading of the diameter, the pitch and the starts."""
        if not said.lead:
            return self._without_lead(said.diameter)
        lead = millimetres(said.lead)
        if not said.pitch:
            return self._without_pitch(said, lead)
        pitch = millimetres(said.pitch)
        return Reading(self, said.diameter, pitch, starts_of(lead, pitch))

    def _without_lead(self, diameter: float) -> Reading:
        raise no_pitch(self.usual(diameter))

    def _bare_pitch(self, diameter: float, lead: float) -> float | None:
        """The pitch that a designation without (P) stands for, or None where it is unclear."""
        return lead if lead <= diameter / 2 else None

    def _doubts_single_start(self, said: Said, lead: float) -> bool:
        """Whether to ask, where several starts would make that lead too."""
        return False

    def _without_pitch(self, said: Said, lead: float) -> Reading:
        diameter = said.diameter
        pitches = sorted({p for d, p in self.series() if d <= 1.2 * diameter}, reverse=True)
        divisors = [p for p in pitches if lead > p > 0 and abs(lead / p - round(lead / p)) < 1e-6]
        if "starts" in said.words:
            return self._with_starts(diameter, lead, int(said.words["starts"][0]), divisors)
        several = [self.named(diameter, p, round(lead / p)) for p in divisors[:3]]
        pitch = self._bare_pitch(diameter, lead)
        if pitch is None or (pitch == lead and several and self._doubts_single_start(said, lead)):
            advice = f"Did you mean {either(several)}?" if several else "Add the pitch, as in Tr40x14(P7)."
            raise ThreadgenError(f"a single start of pitch {lead:g} leaves little or no core. {advice}")
        reading = self._pitched(diameter, lead, pitch)
        if reading.starts == 1 and several and lead > self._coarsest(diameter):
            text = f"Read as a single start. With several starts it would be {either(several)}."
            reading.notes.append(Note("starts", text))
        return reading

    def _with_starts(self, diameter: float, lead: float, starts: int, divisors: list[float]) -> Reading:
        if starts == 1:
            return self._pitched(diameter, lead, lead)
        pitch = round(lead / starts, 6)
        if not any(math.isclose(pitch, each, abs_tol=1e-5) for each in divisors):
            readings = self.named(diameter, pitch, starts), self.named(diameter, lead, starts)
            raise ThreadgenError(f"is {lead:g} the lead or the pitch? Write {either(readings)}.")
        return self._pitched(diameter, lead, pitch)

    def _pitched(self, diameter: float, lead: float, pitch: float) -> Reading:
        """A reading with a pitch that was not written."""
        reading = Reading(self, diameter, pitch, starts_of(lead, pitch))
        if reading.starts > 1:
            text = f"A pitch of {pitch:g} was assumed, so a lead of {lead:g} has {reading.starts} starts."
            reading.notes.append(Note("pitch", text))
        return reading

    def _coarsest(self, diameter: float) -> float:
        """The coarsest standard pitch of this diameter, or of the next smaller one."""
        smaller = (size for size in self.series() if size[0] <= diameter + 1e-6)
        return max(smaller, default=(0, math.inf))[1]
