"""What a web address asks for. Its parameters are the models' fields, so a new field needs nothing here."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field
from pydantic.fields import FieldInfo

from calc.model.duty import Duty, flat_fields, nested
from catalog.base import bounds
from catalog.base.errors import ThreadgenError, unknown
from catalog.base.model import Keyword, Model, Name
from catalog.base.units import Length
from catalog.orders.reading import in_a_drive
from exporters.base.step_schema import STEP_SCHEMA, StepSchema, step_schema_named
from exporters.formats import suffixes_named
from threadgen.drawing import Sheet
from threadgen.drives.anti_backlash import AntiBacklash
from threadgen.drives.drive import Drive
from threadgen.drives.selection.wish import Scope
from threadgen.inputs.request import Request, by_value, duty_fields, part_fields
from threadgen.output.export import Export
from threadgen.parts import Nut, Part, Screw
from threadgen.parts.own_catalog import NO_CATALOG, OwnCatalog
from threadgen.parts.part import TOLERANCE

_LEAST, _MOST = bounds.MESH_TOLERANCE


class TooLargeError(ThreadgenError):
    """Beyond what a shared server makes."""


def _step_schema(text: object) -> StepSchema:
    try:
        return step_schema_named(text)
    except ThreadgenError as error:
        raise ThreadgenError(error.reason) from None  # the model adds the field's name


class Output(Model):
    formats: Annotated[tuple[str, ...], BeforeValidator(lambda text: suffixes_named(text))] = Field(
        (), description="What a zip holds, such as step,stl; every format by default"
    )
    tolerance: Length = Field(TOLERANCE, ge=_LEAST, le=_MOST, description="Of meshes, in mm")
    step_schema: Annotated[StepSchema, BeforeValidator(_step_schema)] = Field(
        STEP_SCHEMA, description="Of STEP files; AP214 is for older CAD"
    )
    force: bool = Field(False, description="Make the file even if a check fails")


class Whole(Model):
    """What a drive has besides its parts and its duty."""

    name: Name = Field("", description="Name in files and drawings")
    part: Annotated[Literal["drive", "screw", "nut"], Keyword] = Field(
        "drive", description="The assembly, or one part of it with the whole drive's check"
    )
    position: Length | None = Field(None, description="z of the nut in the assembly, in mm")


def _prefixed(prefix: str, fields: Mapping[str, FieldInfo]) -> dict[str, FieldInfo]:
    return {f"{prefix}_{name}": field for name, field in fields.items() if name != "thread"}


@cache
def parameters(kind: str) -> dict[str, FieldInfo]:
    """Of a screw, a nut or a drive. A search takes a drive's, and its own limits."""
    common = Output.model_fields | _prefixed("sheet", Sheet.model_fields)
    if kind in ("screw", "nut"):
        return part_fields(kind) | duty_fields(kind) | common
    if kind == "select":
        return parameters("drive") | _prefixed("select", Scope.model_fields)
    return (
        {"thread": Screw.model_fields["thread"]}
        | Whole.model_fields
        | _prefixed("screw", part_fields("screw"))
        | _prefixed("nut", part_fields("nut"))
        | _prefixed("anti_backlash", AntiBacklash.model_fields)
        | flat_fields()
        | common
    )


class Query:
    """Every error names the parameter at fault as its field, where there is one."""

    def __init__(self, kind: str, values: Mapping[str, str], catalog: OwnCatalog = NO_CATALOG) -> None:
        for name in values:
            if name not in parameters(kind):
                raise unknown("parameter", name, parameters(kind), name[:100])
        self.kind = kind
        self.catalog = catalog
        self.values = {name: value for name, value in values.items() if value.strip()}
        self.output = Output(**self._among(Output.model_fields))
        self.whole = Whole(**self._among(Whole.model_fields))
        with self.blame("sheet"):
            self.sheet = Sheet(**self.under("sheet"))

    def _among(self, names: Mapping[str, object]) -> dict[str, Any]:
        return {name: value for name, value in self.values.items() if name in names}

    def under(self, prefix: str) -> dict[str, Any]:
        start = f"{prefix}_"
        own = ((name, value) for name, value in self.values.items() if name not in flat_fields())
        return {name.removeprefix(start): value for name, value in own if name.startswith(start)}

    @contextmanager
    def blame(self, *prefixes: str) -> Iterator[None]:
        """Turns a model's path, such as nut.ends.1, into a parameter, such as nut_ends."""
        try:
            yield
        except ThreadgenError as error:
            steps = (error.field or "").removeprefix("duty.").split(".")
            paths = ["_".join(steps[:count]) for count in (2, 1)]
            names = [*(f"{prefix}_{path}" for prefix in prefixes for path in paths), *paths]
            if not error.field and set(prefixes) & {"screw", "nut"}:
                names.append("thread")
            names += [name for name in self.values if name.startswith(f"{steps[0]}_")]
            error.field = next((name for name in names if name in parameters(self.kind)), None)
            raise

    def duty(self) -> Duty | None:
        with self.blame():
            return Duty(**nested(given)) if (given := self._among(flat_fields())) else None

    def part(self, kind: str) -> Any:
        """The screw or the nut of a drive."""
        name = self.whole.name.strip()
        fields = {"thread": self.values.get("thread"), "name": name and f"{name[:190]} {kind}"}
        with self.blame(kind):
            fields = self.catalog.expanded(kind, fields | self.under(kind))
            return (Screw if kind == "screw" else Nut)(**in_a_drive(kind, fields))

    def said(self) -> list[str]:
        """The parameters that the thread's text gives too, as a shop's name or a row's."""
        named = {"thread": self.values.get("thread")}
        names = []
        for kind in ("screw", "nut"):
            with suppress(ThreadgenError):
                fields = in_a_drive(kind, self.catalog.expanded(kind, named))
                row = ["style"] if kind == "nut" and "catalog_name" in fields else []
                names += [f"{kind}_{name}" for name in (*fields, *row) if name != "thread"]
        return names

    @cached_property
    def drive(self) -> Drive:
        fields = {"screw": self.part("screw"), "nut": self.part("nut"), "duty": self.duty()}
        with self.blame("nut"):
            return Drive(name=self.whole.name, anti_backlash=self.under("anti_backlash") or None, **fields)

    @cached_property
    def _request(self) -> Request:
        with self.blame():
            fields = {"part": self.kind} | self._among(part_fields(self.kind) | duty_fields(self.kind))
            return Request(by_value(fields, self.catalog))

    @cached_property
    def item(self) -> Part | Drive:
        if self.kind != "drive":
            return self._request.part
        if self.whole.part == "drive":
            return self.drive
        part: Part = getattr(self.drive, self.whole.part) if self.duty() else self.part(self.whole.part)
        return part

    def export(self) -> Export:
        """With the checks done."""
        item = self.item
        whole = self.whole
        with self.blame():
            if self.kind == "drive":
                sizing = self.drive.check() if self.duty() else None
            else:
                sizing = self._request.sizing
            position = whole.position if isinstance(item, Drive) else None
            return Export(
                item,
                sizing,
                self.output.tolerance,
                position,
                self.sheet,
                most_triangles=bounds.WEB_TRIANGLES,
                step_schema=self.output.step_schema,
            )

    def require_modest(self) -> None:
        item = self.item
        for part in [item] if isinstance(item, Part) else [item.screw, item.nut]:
            if (count := turns(part)) > bounds.WEB_TURNS:
                raise TooLargeError(
                    f"This {part.part} has {count:.0f} turns; this server makes at most {bounds.WEB_TURNS}. "
                    "Make it shorter or simplified, or use the command line.",
                    f"{part.part}_length" if self.kind == "drive" else "length",
                )


def turns(part: Part) -> float:
    return sum((zone.top - zone.bottom) / zone.profile.pitch for zone in part.body.zones)
