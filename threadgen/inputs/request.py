"""One part and its duty from one flat set of fields, as options, table rows and web addresses give them."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any

from pydantic import Field
from pydantic.fields import FieldInfo

from calc.checks import check
from calc.model.duty import Duty
from calc.model.pair import Pair
from calc.model.report import Report
from catalog.base.errors import ThreadgenError, unknown
from catalog.base.model import Keyword, Model
from catalog.makers.screws import Process
from catalog.orders.reading import resolve_order
from threadgen.drives.pairing import mate, pair
from threadgen.output.record import part_class
from threadgen.parts import Nut, Screw
from threadgen.parts.part import MaterialName, Size


class Mate(Model):
    """What a lone part is checked with."""

    nut_length: Size | None = Field(None, description="Overall length of the nut that it is checked with")
    nut_material: MaterialName | None = Field(None, description="Material of that nut; CuSn12 by default")
    screw_material: MaterialName | None = Field(None, description="Material of its screw; C45 by default")
    screw_process: Annotated[Process, Keyword] | None = Field(
        None, description="How that screw is made; whirled by default"
    )


def part_fields(kind: str) -> dict[str, FieldInfo]:
    """The fields of a screw or a nut."""
    return {name: field for name, field in part_class(kind).model_fields.items() if name != "part"}


def duty_fields(kind: str) -> dict[str, FieldInfo]:
    """The fields of the duty and of the mate, which a lone screw or nut also takes."""
    mates = {name: field for name, field in Mate.model_fields.items() if not name.startswith(kind)}
    return Duty.model_fields | mates


class Request:
    """`fields` holds `part`, that part's fields and any of the duty's. None or blank text means not given."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        given = {
            name: value
            for name, value in fields.items()
            if value is not None and not (isinstance(value, str) and not value.strip())
        }
        kind = part_class(given.pop("part", None) or _ordered(given.get("thread")))
        word = kind.model_fields["part"].default
        own = part_fields(word)
        others = duty_fields(word)
        for name in given:
            if name not in own and name not in others:
                raise unknown(f"{word} field", name, own | others, name)
        self.part: Screw | Nut = kind(**{name: given[name] for name in given if name in own})
        self._mate = Mate(**{name: given[name] for name in given if name in Mate.model_fields})
        duty = {name: given[name] for name in given if name in Duty.model_fields}
        self.duty = Duty(**duty) if duty else None
        if not duty and (stray := list(self._mate.given())):
            raise ThreadgenError("This only matters to a check. Give a load too, or leave it out.", stray[0])

    def pair(self) -> Pair:
        given = self._mate
        part = self.part
        if isinstance(part, Nut):
            return pair(None, part, part.name, given.screw_material, given.screw_process)
        return pair(part, mate(part.thread, length=given.nut_length, material=given.nut_material), part.name)

    @cached_property
    def sizing(self) -> Report | None:
        """The result of the checks, or None without a duty."""
        if not self.duty:
            return None
        return check(self.pair(), self.duty)


def _ordered(thread: object) -> object:
    """An order text or a stock number says by itself which part it is."""
    return (resolve_order(thread) or {}).get("part") if isinstance(thread, str) else None
