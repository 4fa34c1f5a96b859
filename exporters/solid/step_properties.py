"""What a STEP file says about a product: attributes, material and validation properties.

The names and forms are those of the CAx Implementor Forum's recommended practices, which `PRACTICES` lists.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from catalog.base.errors import InternalError, shown
from exporters.base import record_text
from exporters.base.geometry import Floats
from exporters.base.label import Label
from exporters.base.measures import Measures, total
from exporters.base.step_schema import StepSchema
from exporters.solid.step_text import STRING_LIMIT, Entities, listed, logical, ratio, real, string

PRACTICES = (
    "CAx-IF Rec.Pracs.---Geometric and Assembly Validation Properties---4.6---2023-04-21",
    "CAx-IF Rec.Pracs.---User Defined Attributes---1.5---2016-08-15",
)
_GEOMETRIC = "geometric validation property"
_ASSEMBLY = "assembly validation property"
_NOTIONAL_CENTROID = (10.0, 10.0, 10.0)
"""Where the practice has each child's centroid, so that placements can be checked without any geometry."""
_SIZE_DIGITS = 9
_CENTROID_DECIMALS = 6


class Subject(NamedTuple):
    """The entities of a product that its properties refer to."""

    definition: str
    shape: str
    context: str


class Attribute(NamedTuple):
    name: str
    items: list[str]


class Child(NamedTuple):
    """A part in an assembly."""

    shape: str
    """Of this use of the part."""
    measures: Measures
    """Of the part, before it is placed."""
    matrix: Floats


class Properties:
    """Writes them into one file, whose unit of length is the entity `millimetre`."""

    def __init__(self, entities: Entities, schema: StepSchema, millimetre: str) -> None:
        self._add = entities.add
        self._share = entities.share
        self._schema = schema
        self._millimetre = millimetre

    def record(self, label: Label, name: str) -> Attribute:
        pieces = record_text.chunks(record_text.encode(label.record), STRING_LIMIT)
        return Attribute(
            name, [self._item(f"{name} {number}", text) for number, text in enumerate(pieces, 1)]
        )

    def describe(self, subject: Subject, label: Label, record: Attribute) -> None:
        """The attributes, the record and the material."""
        definition, shape, context = subject
        # OpenCascade takes the last text on a product definition for its material. So the material comes
        # last, and where there is none the attributes hang on the product's shape.
        owner = definition if label.material else shape
        attributes = [Attribute(key, [self._item(key, value)]) for key, value in label.attributes.items()]
        for key, items in (*attributes, record):
            attribute = self._property(key, "user defined attribute", owner, "", items, context)
            general = self._add(f"GENERAL_PROPERTY('',{string(key)},$)")
            self._add(f"GENERAL_PROPERTY_ASSOCIATION('','',{general},{attribute})")
        if label.material:
            self._single(
                "material property", "material name", definition, self._item(label.material, ""), context
            )
        if label.density is not None:
            self._single("material property", "density", definition, self._density(label.density), context)

    def measure(self, subject: Subject, measures: Measures) -> None:
        items = {
            "volume": self._size("volume measure", "VOLUME_MEASURE", measures.volume, 3),
            "surface area": self._size("surface area measure", "AREA_MEASURE", measures.area, 2),
            "centroid": self._centre(measures.centroid),
        }
        for kind, item in items.items():
            self._single(_GEOMETRIC, kind, subject.shape, item, subject.context)

    def measure_assembly(self, subject: Subject, children: Sequence[Child]) -> None:
        """The totals, each child's centroid in its place, and the two checks of the structure alone."""
        definition, shape, context = subject
        placed = []
        for child in children:
            centroid = _moved(child.measures.centroid, child.matrix)
            self._single(_GEOMETRIC, "centroid", child.shape, self._centre(centroid), context)
            placed.append(child.measures._replace(centroid=centroid))
        self.measure(subject, total(placed))

        count = self._item("number of children", len(children))
        self._single(_ASSEMBLY, "number of children", definition, count, context)
        notional = total([Measures(1, 0, _moved(_NOTIONAL_CENTROID, child.matrix)) for child in children])
        self._single(_ASSEMBLY, "notional solids centroid", shape, self._centre(notional.centroid), context)

    def _single(self, name: str, kind: str, owner: str, item: str, context: str) -> None:
        self._property(name, kind, owner, kind, [item], context)

    def _property(self, name: str, kind: str, owner: str, title: str, items: list[str], context: str) -> str:
        definition = self._add(f"PROPERTY_DEFINITION({string(name)},'{kind}',{owner})")
        representation = self._add(f"REPRESENTATION('{title}',{listed(items)},{context})")
        self._add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")
        return definition

    def _size(self, name: str, measure: str, value: float, power: int) -> str:
        number = real(float(f"{value:.{_SIZE_DIGITS}g}"))
        unit = self._unit((self._millimetre, power))
        return self._add(f"MEASURE_REPRESENTATION_ITEM('{name}',{measure}({number}),{unit})")

    def _centre(self, point: Iterable[float]) -> str:
        coordinates = listed(real(round(each, _CENTROID_DECIMALS)) for each in point)
        return self._add(f"CARTESIAN_POINT('centre point',{coordinates})")

    def _density(self, density: float) -> str:
        gram = self._share("(MASS_UNIT()NAMED_UNIT(*)SI_UNIT($,.GRAM.))")
        centimetre = self._share("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))")
        unit = self._unit((gram, 1), (centimetre, -3))
        return self._add(
            f"MEASURE_REPRESENTATION_ITEM('density',POSITIVE_RATIO_MEASURE({ratio(density)}),{unit})"
        )

    def _unit(self, *powers: tuple[str, int]) -> str:
        elements = [self._share(f"DERIVED_UNIT_ELEMENT({unit},{real(power)})") for unit, power in powers]
        return self._share(f"DERIVED_UNIT({listed(elements)})")

    def _item(self, key: str, value: str | float | bool) -> str:
        if isinstance(value, float) and not math.isfinite(value):
            raise InternalError(f"The attribute {shown(key)} is {value}, and STEP holds only finite numbers.")
        if isinstance(value, str):
            kind, text = "DESCRIPTIVE", string(value)
        elif self._schema == "AP214":
            kind, text = _in_ap214(value)
        else:
            kind, text = _in_ap242(value)
        return self._add(f"{kind}_REPRESENTATION_ITEM({string(key)},{text})")


def _in_ap242(value: float | bool) -> tuple[str, str]:
    """The kind of item, and its value. An integer's is inherited as a NUMBER, and so has a decimal point."""
    if isinstance(value, bool):
        return "BOOLEAN", logical(value)
    return "INTEGER" if _is_count(value) else "REAL", real(value)


def _in_ap214(value: float | bool) -> tuple[str, str]:
    """AP214 has no items for integers, reals and truth values."""
    if isinstance(value, bool):
        return "DESCRIPTIVE", string(str(value).upper())
    measure = "COUNT_MEASURE" if _is_count(value) else "NUMERIC_MEASURE"
    return "VALUE", f"{measure}({real(value)})"


def _is_count(value: float) -> bool:
    """Readers keep integers in 32 bits."""
    return isinstance(value, int) and abs(value) < 2**31


def _moved(point: tuple[float, float, float], matrix: Floats) -> tuple[float, float, float]:
    x, y, z = (matrix[:3] @ (*point, 1)).tolist()
    return x, y, z
