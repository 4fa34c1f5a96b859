"""The metadata record that every file carries, and the part or drive that it rebuilds."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, cast

from calc.checks import ratings
from calc.model.pair import Pair
from calc.model.report import Report
from catalog.base.errors import ThreadgenError, shown, unknown
from catalog.threads.thread import Thread
from exporters.base.label import FORMAT, Label
from exporters.metadata import read
from threadgen.drives.component import Component
from threadgen.drives.drive import Drive
from threadgen.drives.pairing import mate, pair
from threadgen.parts import Nut, Part, Screw
from threadgen.parts.kinds import kind_of
from threadgen.parts.link import SIDES

OWN_SHAPE = "shape"
"""The kind of part in the record of a user's own shape."""
_HEADLINES = (
    "drive_torque_nm",
    "efficiency",
    "pressure_mpa",
    "life_h",
    "buckling_load_n",
    "critical_speed_rpm",
)


def _rated(part: Part) -> Pair | None:
    """A part with its default mate. A ball screw that no catalogue lists has none."""
    if not isinstance(part, Screw):
        return pair(None, cast(Nut, part))
    if not kind_of(part.thread).bought:
        return pair(part, mate(part.thread))
    return pair(None, mate(part.thread)) if part.thread.in_series else None


def record(item: Part | Drive, sizing: Report | None = None) -> dict[str, Any]:
    fields = item.model_dump(mode="json")
    screw = getattr(item, "screw", item)
    if isinstance(item, Part):
        facts = {
            "size_mm": list(item.size),
            "volume_mm3": float(f"{item.volume:.9g}"),
            "order_text": item.order_text,
        }
        rated = _rated(item)
    else:
        # A duty's checks depend on which of its fields were given.
        duty = item.duty and item.duty.model_dump(mode="json", exclude_unset=True)
        fields = {"part": "drive", **fields, "duty": duty}
        facts = {}
        rated = item.pair()
    return {
        "format": FORMAT,
        "part": fields,
        "given": item.model_dump(mode="json", exclude_unset=True),
        "thread": item.thread.info(),
        "mass_kg": float(f"{item.mass:.6g}"),
        **facts,
        **({"tolerances": limits} if (limits := getattr(screw, "tolerances", None)) else {}),
        "ratings": ratings(rated) | {"nut_length_mm": rated.nut_length} if rated else {},
        "notes": list(map(str, item.notes)),
        "sizing": sizing and sizing.to_dict(),
    }


def label(item: Part | Drive, sizing: Report | None = None) -> Label:
    data = record(item, sizing)
    thread = item.thread
    attributes: dict[str, Any] = {
        "thread": thread.designation,
        "pitch_mm": thread.pitch,
        "lead_mm": thread.lead,
        "starts": thread.starts,
        "hand": thread.hand,
        "mass_kg": data["mass_kg"],
    }
    summary = thread.designation
    if sizing:
        load = sizing.inputs["load_n"]
        attributes |= {"load_n": load, "verdict": sizing.verdict}
        attributes |= {key: sizing.results[key] for key in _HEADLINES if sizing.results.get(key) is not None}
        summary += f" {load:g} N {sizing.verdict}"
    if not isinstance(item, Part):
        return Label(item.name, data, summary, attributes=attributes)
    return Label(item.name, data, summary, item.material, item.properties.density, item.colour, attributes)


def require_own(sizing: Report, item: Part | Drive) -> None:
    """Refuses a result that was worked out for other parts, or for another duty than a drive's."""
    if not hasattr(sizing, "verdict"):
        raise ThreadgenError(f"Cannot use {shown(sizing)}. Give drive.check().", "sizing")
    inputs = sizing.inputs
    parts = [item] if isinstance(item, Part) else [item.screw, item.nut]
    if not _mates(inputs.get("thread"), item.thread):
        raise ThreadgenError(f"This result is for {inputs.get('thread')}, not for {item.thread}.", "sizing")
    for part in parts:
        facts: dict[str, Any] = {
            f"{part.part}_material": part.material,
            f"{part.part}_length_mm": part.body.length,
        }
        if isinstance(part, Screw):
            facts |= {"bore_mm": part.bore}
        if part.clearance > (inputs.get("clearance_mm") or 0):
            facts["clearance_mm"] = part.clearance
        for key, own in facts.items():
            # A lone nut is checked with a screw of any length.
            if (checked := inputs.get(key, own if key == "screw_length_mm" else 0) or 0) != own:
                raise ThreadgenError(
                    f"This result has {key} {checked}, and this {part.part} has {own}. Check it anew.",
                    "sizing",
                )
    if not isinstance(item, Part) and item.duty and sizing.duty != item.check().duty:
        raise ThreadgenError("This result is for another duty than the drive's own. Leave it out.", "sizing")


def _mates(designation: object, thread: Thread) -> bool:
    with suppress(ThreadgenError):
        return designation == thread.designation or thread.mates(Thread.parse(str(designation)))
    return False


def component_label(piece: Component, sizing: Report | None) -> Label:
    if piece.part:
        return replace(label(piece.part, sizing), name=piece.name)
    data = {"format": FORMAT, "part": {"part": "envelope", "name": piece.name}}
    return Label(piece.name, data, colour=piece.colour)


def read_metadata(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The record in a file that threadgen exported. No CAD kernel is loaded."""
    return read(path)


def load(path: str | os.PathLike[str]) -> Screw | Nut | Drive:
    """The part or drive again, from a file that threadgen exported."""
    return rebuilt(read_metadata(path))


def rebuilt(data: Mapping[str, Any]) -> Screw | Nut | Drive:
    fields = data.get("part")
    if not isinstance(fields, dict):
        raise ThreadgenError(f"The record holds {shown(fields)} where its part should be. Export it again.")
    if fields.get("part") == OWN_SHAPE:
        raise ThreadgenError(
            "This file holds your own shape, which threadgen cannot build again. Open it in CadQuery or a "
            "CAD program; read_metadata and `threadgen inspect` list its threads."
        )
    givens = [given] if isinstance(given := data.get("given"), dict) else []
    if data.get("format") == 1:
        givens += [_migrated(each, fields) for each in givens]
        fields = _migrated(fields, fields)
    kind = Drive if fields.get("part") == "drive" else part_class(fields.get("part"))
    item = kind(**{name: value for name, value in fields.items() if name != "part"})
    # Made from what was given, it follows the catalogue when changed. The full fields have the last word.
    for each in givens:
        with suppress(ThreadgenError):
            if (original := kind(**each)) == item:
                return original
    return item


def _from_format_1(fields: dict[str, Any]) -> dict[str, Any]:
    """The fields that keep a part as it was then. Every other size stands in the record."""
    if fields.get("part") == "nut":
        style = fields.get("style")
        fit = None if style in ("round", "hex", "square") else "none"
        return {"hub_length": 0, "fit": fit, "sharp_corners": style == "hex"}
    if fields.get("bottom") or fields.get("top"):
        return {"plain_ends": True, "spacers": "none"} | {name: fields.get(name) for name in ("ends", *SIDES)}
    return {}


def _migrated(fields: dict[str, Any], full: dict[str, Any]) -> dict[str, Any]:
    """Some fields of format 1, of a part or a drive whose every field is in `full`."""
    if full.get("part") != "drive":
        return fields | _from_format_1(full)
    parts = (
        name for name in ("screw", "nut") if all(isinstance(each.get(name), dict) for each in (fields, full))
    )
    return fields | {name: _migrated(fields[name], full[name]) for name in parts}


def part_class(kind: object) -> type[Screw] | type[Nut]:
    classes: dict[str, type[Screw] | type[Nut]] = {"screw": Screw, "nut": Nut}
    if kind is None:
        raise ThreadgenError("This is required: screw or nut.", "part")
    if (name := str(kind).strip().lower()) not in classes:
        raise unknown("part", kind, classes, "part")
    return classes[name]
