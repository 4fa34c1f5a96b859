"""A sizing result as one HTML page that needs no other file and runs no script. The record ends the page."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from catalog.base.display import Units, figure, split_key
from catalog.base.mentions import in_words, respelled, sentences, words
from exporters.base import record_text
from exporters.base.label import Label

_OPEN = b'<script type="application/json" id="threadgen-record">'
_CLOSE = b"</script></body></html>"
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 346, 8, 188
"""The plot's edges within a chart's view box."""


_OF_THE_DUTY = (
    "application",
    "load_n",
    "torque_nm",
    "feed_m_min",
    "speed_rpm",
    "direction",
    "span_mm",
    "mounting",
    "stroke_mm",
    "dwell_s",
    "service",
    "self_locking_required",
    "vibration",
    "lubricated",
    "moving_mass_kg",
    "acceleration_time_s",
    "temperature_c",
    "min_life_h",
)
"""The inputs that the first page shows."""


class Extras(NamedTuple):
    """What the page shows beside the record."""

    charts: Sequence[Mapping[str, Any]] = ()
    """Each has a title, a caption, the axes x and y (label, min, max, log), curves (label, kind, points) and
    points."""
    parts: Sequence[Sequence[str]] = ()
    """The rows of the table of parts: what it is, its description, its mass."""
    program: str = ""
    """Its name and version."""
    cause: str = ""
    """Of the verdict."""
    notes: Sequence[str] = ()
    """Assumptions beyond those of the record."""


def dumps(extras: Extras, label: Label) -> bytes:
    """The page of `label.record["sizing"]`."""
    sizing = label.record["sizing"]
    units = Units(inch=sizing["inputs"].get("units") == "inch")
    page: str = _template().render(
        units=units,
        program=extras.program,
        cause=extras.cause,
        duty={key: value for key, value in sizing["inputs"].items() if key in _OF_THE_DUTY},
        assumed=_assumed(sizing.get("duty", {})),
        remarks=_remarks(extras.cause, sizing["checks"]),
        name=label.name,
        sizing=sizing,
        parts=extras.parts,
        charts=[_drawn(chart) for chart in extras.charts],
        assumptions=dict.fromkeys([*sizing["assumptions"], *label.record.get("notes", ()), *extras.notes]),
        date=label.written.date(),
    )
    # HTML allows no control characters, and UTF-8 no half of a surrogate pair.
    page = re.sub("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "\ufffd", page.replace("\r", ""))
    return page.encode() + b"\n" + _OPEN + record_text.encode(label.record).encode() + _CLOSE + b"\n"


def _assumed(duty: Mapping[str, Any]) -> set[str]:
    """The inputs that are shown though the user did not give them."""
    defaults = {"direction", "lubricated"} | (set() if "application" in duty else {"mounting"})
    return defaults - duty.keys()


def _remarks(cause: str, checks: Mapping[str, Any]) -> dict[str, str]:
    """What is said of each check that does not pass, without what was said above it."""
    said = set(sentences(cause))
    remarks = {}
    for name, check in checks.items():
        if check["status"] != "pass":
            new = [each for each in sentences(f"{check['note']} {check['advice']}") if each not in said]
            said.update(new)
            remarks[name] = " ".join(new)
    return remarks


def read_record(file: BinaryIO) -> Any:
    _, mark, text = record_text.tail(file).rpartition(_OPEN)
    if not mark:
        raise record_text.foreign()
    text, mark, _ = text.partition(_CLOSE)
    if not mark:
        raise record_text.damaged()
    return record_text.decode(text)


@cache
def _template() -> Any:
    import jinja2

    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "shown": _shown,
        "words": _words,
        "unit": lambda key: split_key(key)[1],
        "prose": lambda text: respelled(text, in_words),
    }
    environment.globals |= {"left": _LEFT, "right": _RIGHT, "top": _TOP, "bottom": _BOTTOM}
    return environment.from_string(Path(__file__).with_name("report.html").read_text(encoding="utf-8"))


def _words(key: str) -> str:
    """
    >>> _words("pv_mpa_m_min"), _words("drive_torque_nm"), _words("self_locking")
    ('pV', 'Drive torque', 'Self-locking')
    """
    text = words(split_key(key)[0])
    return re.sub(r"^Pv\b", "pV", re.sub(r"^Rms\b", "RMS", text.capitalize()))


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return figure(value)
    return "–" if value is None else str(value)


def _place(axis: Mapping[str, Any], value: float, start: float, end: float, beyond: float = 0) -> float:
    """Where a value lies between two edges. It may lie `beyond` times their distance outside them."""
    low, high = axis["min"], axis["max"]
    if axis["log"]:
        share = math.log(value / low) / math.log(high / low) if value > 0 else -math.inf
    else:
        share = (value - low) / (high - low)
    return round(start + (end - start) * min(max(share, -beyond), 1 + beyond), 1)


def _ticks(axis: Mapping[str, Any]) -> list[float]:
    """
    >>> _ticks({"min": 250, "max": 4000, "log": True}), _ticks({"min": 0, "max": 20, "log": False})
    ([500.0, 1000.0, 2000.0], [0.0, 5.0, 10.0, 15.0, 20.0])
    """
    low, high = axis["min"], axis["max"]
    if not axis["log"]:
        unit = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(unit * each for each in (1, 2, 5, 10) if (high - low) / (unit * each) <= 6)
        return [step * count for count in range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    leads = (1, 2, 5) if high / low < 101 else (1,)
    values = (lead * 10.0**power for power in powers[:: 1 + len(powers) // 9] for lead in leads)
    return [value for value in values if low * 0.999 <= value <= high * 1.001]


def _drawn(chart: Mapping[str, Any]) -> dict[str, Any]:
    """The chart in the coordinates of its view box."""
    x, y = chart["x"], chart["y"]

    def at(point: Sequence[float], beyond: float = 0) -> tuple[float, float]:
        return _place(x, point[0], _LEFT, _RIGHT, beyond), _place(y, point[1], _BOTTOM, _TOP, beyond)

    def tick(value: float) -> str:
        return f"{value:g}".replace("e+0", "e").replace("e-0", "e-").replace("e+", "e")

    curves = []
    for curve in chart["curves"]:
        corners = [at(point, beyond=2) for point in curve["points"]]
        if curve["kind"].startswith("zone"):
            floor = _BOTTOM + 2 * (_BOTTOM - _TOP)
            corners += [(corners[-1][0], floor), (corners[0][0], floor)]
        curves.append({**curve, "path": " ".join(f"{across:g},{up:g}" for across, up in corners)})
    return {
        **chart,
        "curves": curves,
        "points": [(*at(point), *point) for point in chart["points"]],
        "across": [(_place(x, value, _LEFT, _RIGHT), tick(value)) for value in _ticks(x)],
        "up": [(_place(y, value, _BOTTOM, _TOP), tick(value)) for value in _ticks(y)],
    }
