"""STEP AP242 or AP214: products and assemblies, with their names, colours and properties.

The text is our own. OpenCascade takes seconds to load, and its writer has no user-defined attributes, keeps
its settings process-wide, and is slower and larger on solids that repeat a few faces.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from exporters.base import record_text
from exporters.base.geometry import (
    TOLERANCE,
    Floats,
    KernelStep,
    Solids,
    checked_placement,
    require_components,
)
from exporters.base.label import Label
from exporters.base.measures import Measures
from exporters.solid.step_properties import PRACTICES, Attribute, Child, Properties, Subject
from exporters.solid.step_text import Entities, listed, ratio, real, string

if TYPE_CHECKING:
    from exporters.base.brep import Brep

_END = "END-ISO-10303-21;"
_ROOT_RECORD = "threadgen record"
_PART_RECORD = "threadgen part record"
_CHUNK = re.compile(rf"DESCRIPTIVE_REPRESENTATION_ITEM\('{_ROOT_RECORD} (\d{{1,6}})','([^']*)'\)".encode())


class _Protocol(NamedTuple):
    schema: str
    application: str
    name: str
    year: int


_PROTOCOLS = {
    "AP242": _Protocol(
        "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {1 0 10303 442 1 1 4 }",
        "Managed model based 3d engineering",
        "ap242_managed_model_based_3d_engineering",
        2014,
    ),
    # As OpenCascade names it. Programs that are too old for AP242 may not know AP214's later editions either.
    "AP214": _Protocol(
        "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }",
        "core data for automotive mechanical design processes",
        "automotive_design",
        2000,
    ),
}


def dumps(solids: Solids, label: Label) -> bytes:
    if len(solids) == 1:
        return dumps_part(solids[0][0], label)
    return dumps_assembly(label, solids)


def dumps_part(shape: Brep, label: Label) -> bytes:
    document = _Document(label)
    document.part(shape, label, document.root_record)
    return document.finish()


def dumps_assembly(label: Label, components: Solids) -> bytes:
    """An assembly of placed parts. A shape that comes again with the same label is stored once."""
    require_components(components, label)
    document = _Document(label)
    parts: dict[tuple[int, int], _Part] = {}
    children = []
    for shape, part, placement in components:
        matrix = checked_placement(placement, part)
        if (key := (id(shape), id(part))) not in parts:
            parts[key] = document.part(shape, part, document.properties.record(part, _PART_RECORD))
        children.append((parts[key], matrix))
    document.assembly(label, children)
    return document.finish()


def dumps_adopted(written: KernelStep, label: Label) -> bytes:
    """One part, of the solids in another file."""
    document = _Document(label)
    document.adopt(written, label)
    return document.finish()


def read_record(file: BinaryIO) -> Any:
    text = file.read(record_text.SEARCH_LIMIT).translate(None, b"\r\n")
    if not (pieces := _CHUNK.findall(text)):
        raise record_text.foreign()
    in_order = [int(number) for number, _ in pieces] == list(range(1, len(pieces) + 1))
    if not in_order or _END.encode() not in record_text.tail(file, 1000):
        raise record_text.damaged()
    return record_text.decode(b"".join(piece for _, piece in pieces).replace(b"\\X\\5C", b"\\"))


class _Part(NamedTuple):
    name: str
    definition: str
    representation: str
    measures: Measures


class _Document:
    def __init__(self, label: Label) -> None:
        import numpy as np

        protocol = _PROTOCOLS[label.step_schema]
        description = listed(map(string, (label.summary[:256], *PRACTICES)))
        self._entities = Entities(
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION({description},'2;1');\n"
            f"FILE_NAME({string(label.name[:256])},'{label.written.isoformat()}',(''),(''),"
            f"'threadgen','threadgen','');\nFILE_SCHEMA(('{protocol.schema}'));\nENDSEC;\nDATA;\n"
        )
        self._add = add = self._entities.add
        application = add(f"APPLICATION_CONTEXT('{protocol.application}')")
        add(
            "APPLICATION_PROTOCOL_DEFINITION('international standard',"
            f"'{protocol.name}',{protocol.year},{application})"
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
        self.properties = Properties(self._entities, label.step_schema, self._units[0])
        # Ahead of the geometry, so that reading it takes the same time for any size of file.
        self.root_record = self.properties.record(label, _ROOT_RECORD)

    def finish(self) -> bytes:
        return self._entities.finish(f"ENDSEC;\n{_END}\n")

    def axes(self, matrix: Floats) -> str:
        return self._entities.axes(*(matrix[:3, column].tolist() for column in (3, 2, 0)))

    def part(self, shape: Brep, label: Label, record: Attribute) -> _Part:
        from exporters.solid.step_solid import write_solid

        solid = write_solid(self._entities, shape)
        return self._part([solid], shape.measures, TOLERANCE, label, record)

    def adopt(self, written: KernelStep, label: Label) -> None:
        from exporters.solid.step_adopted import adopt_solids

        solids = adopt_solids(self._entities, written.text)
        self._part(solids, written.measures, max(TOLERANCE, written.tolerance), label, self.root_record)

    def _part(
        self, solids: list[str], measures: Measures, tolerance: float, label: Label, record: Attribute
    ) -> _Part:
        context = self._context(tolerance)
        items = listed([self._origin, *solids])
        representation = self._add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',{items},{context})")
        for solid in solids:
            self._colour(solid, label, context)
        subject = self._product(label, record, representation, context)
        self.properties.measure(subject, measures)
        return _Part(string(label.name), subject.definition, representation, measures)

    def assembly(self, label: Label, parts: Sequence[tuple[_Part, Floats]]) -> None:
        add = self._add
        context = self._context(TOLERANCE)
        places = [self.axes(matrix) for _, matrix in parts]
        items = listed(dict.fromkeys([self._origin, *places]))
        representation = add(f"SHAPE_REPRESENTATION('',{items},{context})")
        root = self._product(label, self.root_record, representation, context)
        children = []
        for number, ((part, matrix), axes) in enumerate(zip(parts, places, strict=True), 1):
            usage = add(
                f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{part.name},'',{root.definition},{part.definition},$)"
            )
            motion = add(f"ITEM_DEFINED_TRANSFORMATION('','',{self._origin},{axes})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',{part.representation},{representation})"
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion})SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            placed = add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placed})")
            children.append(Child(placed, part.measures, matrix))
        self.properties.measure_assembly(root, children)

    def _context(self, tolerance: float) -> str:
        size = real(tolerance)
        uncertainty = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({size}),{self._units[0]},'distance_accuracy_value','')"
        )
        return self._add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self._units)})REPRESENTATION_CONTEXT('','3D'))"
        )

    def _product(self, label: Label, record: Attribute, representation: str, context: str) -> Subject:
        add = self._add
        name = string(label.name)
        product = add(f"PRODUCT({name},{name},'',({self._product_context}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{self._definition_context})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        subject = Subject(definition, shape, context)
        self.properties.describe(subject, label, record)
        return subject

    def _colour(self, solid: str, label: Label, context: str) -> None:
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
        styled = self._add(f"STYLED_ITEM('color',({style}),{solid})")
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({styled}),{context})")
