"""The parametric object.

Saved documents name this module and `Feature`, so neither may ever be renamed. All state is in properties:

- one for each field, which shows the model's value unless it is listed in `Given`;
- `Kind`, and `FormatVersion`, which rises only if the meaning of a saved property changes;
- `Built` and `Record`: the input that the shape was made from, and threadgen's answer to it.
"""

from __future__ import annotations

import json
from contextlib import closing, contextmanager
from typing import Any, Iterator, Mapping

import FreeCAD
import Part

from . import results
from .command import Call, Field, ThreadgenError, fields, text

_FORMAT = 1
_HIDDEN = 4
_STATE = (
    ("String", "Kind", "screw or nut", _HIDDEN),
    ("Integer", "FormatVersion", "Of these properties", _HIDDEN),
    ("String", "Built", "The input that the shape was made from", _HIDDEN),
    ("String", "Record", "The part's metadata, as JSON", _HIDDEN),
    ("StringList", "Given", "The properties that you set. Take one out to have it worked out again", 0),
)
_INCH_SIZES = ("length", "diameter", "flange_diameter", "flange_thickness", "hole_diameter", "hole_circle")
_writing: list[Any] = []


@contextmanager
def _ours(obj: Any) -> Iterator[None]:
    """Changes made within are not the user's."""
    _writing.append(obj)
    try:
        yield
    finally:
        _writing.pop()


class Feature:
    """The proxy of a Part::FeaturePython. FreeCAD fixes the names of its methods."""

    def execute(self, obj: Any) -> None:
        """FreeCAD also calls this when the object has only been moved."""
        with _ours(obj):
            try:
                values = _given(obj)
                if _signature(values) != obj.Built:
                    _keep(obj, *_build(obj.Kind, values))
            except ThreadgenError as error:
                results.show_error(obj, error)
                raise
            _show(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        document = obj.Document
        if obj in _writing or "Restore" in obj.State or document.Restoring or document.Transacting:
            return
        for field in fields(obj.Kind).values():
            if field.property == name:
                others = [each for each in obj.Given if each != name]
                obj.Given = others if field.resets and _read(obj, field) == field.blank else [*others, name]

    def onDocumentRestored(self, obj: Any) -> None:
        touched = "Touched" in obj.State
        if obj.FormatVersion <= _FORMAT:
            with _ours(obj):
                _complete(obj, obj.Kind)
                _keep_old_sizes(obj)
        if not touched:
            obj.purgeTouched()

    def dumps(self) -> None:
        """The proxy has no state. Before 0.21.2, FreeCAD asks for it by the pickle names."""

    def loads(self, state: object) -> None:
        pass

    __getstate__ = dumps
    __setstate__ = loads


def add(kind: str, values: Mapping[str, Any]) -> Any:
    """A new object in the active document, as one step to undo. After an error, nothing has been added."""
    values = {name: value for name, value in values.items() if text(value)}
    shape, record = _build(kind, values)
    values = record.pop("by_value", values)  # a row of a catalogue
    # threadgen has read the units, and the spelling of the choices.
    read = {**(record["sizing"] or {}).get("duty", {}), **record["part"]}
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    document.openTransaction(f"Add {kind}")
    obj = document.addObject("Part::FeaturePython", kind.capitalize())
    with _ours(obj):
        _complete(obj, kind)
        obj.Proxy = Feature()
        obj.Kind = kind
        obj.FormatVersion = _FORMAT
        for name, value in values.items():
            field = fields(kind)[name]
            _write(obj, field, value if field.type == "String" else read.get(name, value))
        obj.Given = [fields(kind)[name].property for name in values]
        _keep(obj, shape, record)
    document.recompute()
    document.commitTransaction()
    return obj


def _complete(obj: Any, kind: str) -> None:
    """Adds the properties and the choices that the object lacks, being new or from an earlier release."""
    for type_, name, description, flags in _STATE:
        if name not in obj.PropertiesList:
            obj.addProperty(f"App::Property{type_}", name, "Threadgen", description, flags)
    for field in fields(kind).values():
        if field.property not in obj.PropertiesList:
            obj.addProperty(f"App::Property{field.type}", field.property, field.group, field.description)
            _write(obj, field, None)
        elif _type(obj, field) == "Enumeration":
            _write(obj, field, _read(obj, field))
    if obj.ViewObject and obj.ViewObject.Proxy is None:
        obj.ViewObject.Proxy = 0  # without any, it is not drawn


def _keep_old_sizes(obj: Any) -> None:
    """Pins the fields whose defaults have changed since the record's format 1."""
    record = json.loads(obj.Record or "{}")
    if record.get("format") != 1:
        return
    given = _given(obj)
    built = json.loads(obj.Built)
    formulas = {path.lstrip(".") for path, _ in obj.ExpressionEngine}
    pinned = _old_nut(record, given) if obj.Kind == "nut" else _old_screw(record)
    for name, value in pinned.items():
        field = fields(obj.Kind)[name]
        # A change that was saved before it was built is the user's.
        if field.property not in formulas and given.get(name) == built.get(name):
            _write(obj, field, value)
            obj.Given = list(dict.fromkeys([*obj.Given, field.property]))
    if built == given:
        obj.Built = _signature(_given(obj))


def _old_screw(record: Any) -> dict[str, Any]:
    """Ends have gained undercuts, reliefs and square shoulders, and a family's name may pick another."""
    part = record["part"]
    names = {side: part[side] for side in ("bottom", "top") if part[side]}
    return {**names, "ends": part["ends"], "plain_ends": True} if names else {}


def _old_nut(record: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """Nuts have gained a fit and corner chamfers, the T8 nut a hub, and inch nuts inch sizes."""
    part, thread = record["part"], record["thread"]
    style = part["style"]
    pinned: dict[str, Any] = {}
    if "overlap_in" in thread and style in ("round", "flange", "hex", "square"):
        pinned = {name: part[name] for name in _INCH_SIZES if part[name]}
    elif thread["designation"].startswith("Tr8x") and thread["pitch_mm"] == 2 and style == "flange":
        pinned = {"hub_length": 0}
    if "across_flats" in given and style in ("hex", "square"):
        pinned.pop("diameter", None)
    if style == "hex":
        pinned["sharp_corners"] = True
    elif style not in ("round", "square"):
        pinned["fit"] = "none"
    return {name: value for name, value in pinned.items() if name not in given}


def _type(obj: Any, field: Field) -> str:
    """A saved property keeps the type that it was made with."""
    return str(obj.getTypeIdOfProperty(field.property))[len("App::Property") :]


def _read(obj: Any, field: Field) -> Any:
    value = getattr(obj, field.property)
    return float(f"{value.Value:.12g}") if isinstance(value, FreeCAD.Units.Quantity) else value


def _write(obj: Any, field: Field, value: Any) -> None:
    type_ = _type(obj, field)
    value = field.blank if value is None else value
    if type_ in ("String", "Enumeration"):
        value = text(value)
    if type_ == "Angle" and abs(value) > 360:
        value %= 360  # FreeCAD would cut it off at a full turn
    if type_ == "Enumeration":
        setattr(obj, field.property, list(dict.fromkeys([*field.choices, value])))
    if _read(obj, field) != value:
        setattr(obj, field.property, value)


def _set_by_user(obj: Any) -> set[str]:
    known = {field.property for field in fields(obj.Kind).values()}
    return {*obj.Given} | known.intersection(path.lstrip(".") for path, _ in obj.ExpressionEngine)


def _given(obj: Any) -> dict[str, Any]:
    """The fields that shape the part. The label is not one of them."""
    upgrade = "Upgrade threadgen, and run `threadgen freecad install` again."
    if obj.FormatVersion > _FORMAT:
        raise ThreadgenError(f"A later release made this object. {upgrade}")
    known = {field.property: field for field in fields(obj.Kind).values()}
    values = {}
    for name in sorted(_set_by_user(obj) - {"Label", ""}):
        if name not in known:
            raise ThreadgenError(f"Given: This release has no {name!r}. {upgrade} Or take it off the list.")
        field = known[name]
        value = _read(obj, known[name])
        # A formula that comes to zero is a mistake, not a wish for the default.
        if not (field.resets and value == field.blank) or field.type == "Distance":
            values[field.name] = value
    return values


def _signature(values: Mapping[str, Any]) -> str:
    return json.dumps(values, sort_keys=True)


def _build(kind: str, values: Mapping[str, Any]) -> tuple[Any, Any]:
    with closing(Call(kind, values, ".brep")) as call:
        record = call.record()
        shape = Part.Shape()
        # By content, as older versions cannot open a path with letters beyond ASCII on Windows.
        shape.importBrepFromString(call.file.read_text("utf-8"), False)
    if len(shape.Solids) != 1:
        raise ThreadgenError("FreeCAD could not read the solid. Export it as STEP and import that.")
    del record["files"]
    if record["sizing"] and record["sizing"]["verdict"] == "fail":
        FreeCAD.Console.PrintWarning(f"{record['part']['name']}: {results.verdict(record)}\n")
    return shape, record


def _keep(obj: Any, shape: Any, record: Any) -> None:
    shape.Placement = obj.Placement
    obj.Shape, obj.Record, obj.Built = shape, json.dumps(record), _signature(_given(obj))


def _show(obj: Any) -> None:
    """Fills in what threadgen worked out."""
    record = json.loads(obj.Record)
    given = _set_by_user(obj)
    for field in fields(obj.Kind).values():
        if field.property not in given and field.name != "name":
            _write(obj, field, record["part"].get(field.name))
    # FreeCAD renumbers the last digits of a repeated label, so it must not end in the pitch.
    label = f"{record['thread']['designation']} {obj.Kind}"
    if "Label" not in given and not obj.Label.startswith(label):
        obj.Label = label
    results.show(obj, record)
