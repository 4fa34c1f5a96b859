"""STEP AP242: products with their names, colours, materials, attributes and records.

The text is our own. OpenCascade's writer has no user-defined attributes, keeps its settings process-wide, and
is slower and larger on solids that repeat a few faces.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from catalog.base.errors import InternalError, shown
from exporters.base import record_text
from exporters.base.geometry import Floats, Matrix, Solids, checked_placement, require_components
from exporters.base.label import Label
from exporters.solid.step_solid import SolidWriter
from exporters.solid.step_text import STRING_LIMIT, Entities, listed, logical, ratio, real, string

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Shape

_LEAST_UNCERTAINTY = 1e-5  # mm
_SCHEMA = "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {1 0 10303 442 1 1 4 }"
_END = "END-ISO-10303-21;"
_ROOT_RECORD = "threadgen record"
_PART_RECORD = "threadgen part record"
_CHUNK = re.compile(rf"DESCRIPTIVE_REPRESENTATION_ITEM\('{_ROOT_RECORD} (\d{{1,6}})','([^']*)'\)".encode())


def dumps(solids: Solids, label: Label) -> bytes:
    if len(solids.pieces) == 1:
        return dumps_part(solids.whole, label)
    return dumps_assembly(label, solids.pieces)


def dumps_part(shape: TopoDS_Shape, label: Label) -> bytes:
    """One part: a solid, or a compound of solids."""
    document = _Document(label)
    document.part(shape, label, document.root_record)
    return document.finish()


def dumps_assembly(label: Label, components: Sequence[tuple[TopoDS_Shape, Label, Matrix]]) -> bytes:
    """An assembly of placed parts. A shape that comes again with the same label is stored once."""
    require_components(components, label)
    document = _Document(label)
    parts: dict[tuple[int, int], _Product] = {}
    children = []
    for shape, part, placement in components:
        axes = document.axes(checked_placement(placement, part))
        if (key := (id(shape), id(part))) not in parts:
            parts[key] = document.part(shape, part, document.record(part, _PART_RECORD))
        children.append((parts[key], axes))
    document.assembly(label, children)
    return document.finish()


def read_record(file: BinaryIO) -> Any:
    text = file.read(record_text.SEARCH_LIMIT).translate(None, b"\r\n")
    if not (pieces := _CHUNK.findall(text)):
        raise record_text.foreign()
    in_order = [int(number) for number, _ in pieces] == list(range(1, len(pieces) + 1))
    if not in_order or _END.encode() not in record_text.tail(file, 1000):
        raise record_text.damaged()
    return record_text.decode(b"".join(piece for _, piece in pieces).replace(b"\\X\\5C", b"\\"))


class _Product(NamedTuple):
    name: str
    definition: str
    representation: str


class _Document:
    def __init__(self, label: Label) -> None:
        import numpy as np

        self._entities = Entities(
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({string(label.summary[:256])}),'2;1');\n"
            f"FILE_NAME({string(label.name[:256])},'{label.written.isoformat()}',(''),(''),"
            f"'threadgen','threadgen','');\nFILE_SCHEMA(('{_SCHEMA}'));\nENDSEC;\nDATA;\n"
        )
        self._add = add = self._entities.add
        application = add("APPLICATION_CONTEXT('Managed model based 3d engineering')")
        add(
            "APPLICATION_PROTOCOL_DEFINITION('international standard',"
            f"'ap242_managed_model_based_3d_engineering',2014,{application})"
        )
        self._product_context = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._definition_context = add(
            f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
        )
        self._units = (
            add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
            add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
            add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"),
        )
        self._origin = self.axes(np.eye(4))
        # Ahead of the geometry, so that reading it takes the same time for any size of file.
        self.root_record = self.record(label, _ROOT_RECORD)

    def finish(self) -> bytes:
        return self._entities.finish(f"ENDSEC;\n{_END}\n")

    def axes(self, matrix: Floats) -> str:
        return self._entities.axes(matrix[:3, 3], matrix[:3, 2], matrix[:3, 0])

    def record(self, label: Label, name: str) -> tuple[str, list[str]]:
        pieces = record_text.chunks(record_text.encode(label.record), STRING_LIMIT)
        return name, [self._add(_item(f"{name} {number}", text)) for number, text in enumerate(pieces, 1)]

    def part(self, shape: TopoDS_Shape, label: Label, record: tuple[str, list[str]]) -> _Product:
        writer = SolidWriter(self._entities)
        solids = writer.solids(shape)
        context = self._context(writer.tolerance)
        items = listed([self._origin, *solids])
        representation = self._add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',{items},{context})")
        self._colour(solids, label, context)
        return self._product(label, record, representation, context)

    def assembly(self, label: Label, children: Sequence[tuple[_Product, str]]) -> None:
        add = self._add
        context = self._context(0)
        items = listed(dict.fromkeys([self._origin, *(axes for _, axes in children)]))
        root = self._product(
            label, self.root_record, add(f"SHAPE_REPRESENTATION('',{items},{context})"), context
        )
        for number, (child, axes) in enumerate(children, 1):
            usage = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{child.name},'',{root.definition},{child.definition},$)"
            )
            motion = add(f"ITEM_DEFINED_TRANSFORMATION('','',{self._origin},{axes})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',{child.representation},{root.representation})"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            placed = add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})")

    def _context(self, tolerance: float) -> str:
        size = real(float(f"{max(tolerance, _LEAST_UNCERTAINTY):.2g}"))
        uncertainty = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({size}),{self._units[0]},'distance_accuracy_value','')"
        )
        return self._add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self._units)})REPRESENTATION_CONTEXT('','3D'))"
        )

    def _product(
        self, label: Label, record: tuple[str, list[str]], representation: str, context: str
    ) -> _Product:
        add = self._add
        name = string(label.name)
        product = add(f"PRODUCT({name},{name},'',({self._product_context}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{self._definition_context})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")

        # OpenCascade takes the last text on a product definition for its material. So the material comes
        # last, and where there is none the attributes hang on the product's shape.
        owner = definition if label.material else shape
        attributes = [(key, [add(_item(key, value))]) for key, value in label.attributes.items()]
        for key, items in (*attributes, record):
            attribute = self._property(key, "user defined attribute", owner, "", items, context)
            general = add(f"GENERAL_PROPERTY('',{string(key)},$)")
            add(f"GENERAL_PROPERTY_ASSOCIATION('','',{general},{attribute})")
        if label.material:
            items = [add(_item(label.material, ""))]
            self._property("material property", "material name", definition, "material name", items, context)
        if label.density is not None:
            items = [self._density(label.density)]
            self._property("material property", "density", definition, "density", items, context)
        return _Product(name, definition, representation)

    def _property(self, name: str, kind: str, owner: str, title: str, items: list[str], context: str) -> str:
        definition = self._add(f"PROPERTY_DEFINITION({string(name)},'{kind}',{owner})")
        representation = self._add(f"REPRESENTATION('{title}',{listed(items)},{context})")
        self._add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")
        return definition

    def _density(self, density: float) -> str:
        share = self._entities.share
        gram = share("(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.))")
        centimetre = share("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))")
        powers = share(f"DERIVED_UNIT_ELEMENT({gram},1.)"), share(f"DERIVED_UNIT_ELEMENT({centimetre},-3.)")
        unit = share(f"DERIVED_UNIT({listed(powers)})")
        return self._add(
            f"MEASURE_REPRESENTATION_ITEM('density',POSITIVE_RATIO_MEASURE({ratio(density)}),{unit})"
        )

    def _colour(self, solids: list[str], label: Label, context: str) -> None:
        style = self._add(f"COLOUR_RGB('',{','.join(map(ratio, label.colour))})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self._add(wrapper.format(style))
        styled = listed(self._add(f"STYLED_ITEM('color',({style}),{solid})") for solid in solids)
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{styled},{context})")


def _item(key: str, value: str | float | bool) -> str:
    if isinstance(value, str):
        return f"DESCRIPTIVE_REPRESENTATION_ITEM({string(key)},{string(value)})"
    if isinstance(value, bool):
        return f"BOOLEAN_REPRESENTATION_ITEM({string(key)},{logical(value)})"
    if isinstance(value, int) and abs(value) < 2**31:
        return f"INTEGER_REPRESENTATION_ITEM({string(key)},{value})"
    if not math.isfinite(value):
        raise InternalError(f"The attribute {shown(key)} is {value}, and STEP holds only finite numbers.")
    return f"REAL_REPRESENTATION_ITEM({string(key)},{real(value)})"
