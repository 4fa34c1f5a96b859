"""A part, a drive or a user's own shape as files. The suffix picks the format."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calc.model.report import Report
from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown
from catalog.base.interrupts import OrderlyInterrupts
from exporters.base.files import require_writable, write_files
from exporters.base.geometry import MeshComponents, Solids
from exporters.base.label import Label
from exporters.base.page import Page
from exporters.base.step_schema import STEP_SCHEMA, step_schema_named
from exporters.formats import BY_SUFFIX, Need, format_of
from threadgen.body import Body
from threadgen.body.placement import Placement
from threadgen.drawing import Sheet
from threadgen.drives.component import Component, alone
from threadgen.drives.drive import Drive
from threadgen.output.bill import bill
from threadgen.output.record import component_label, label, require_own
from threadgen.output.report_page import extras
from threadgen.parts import Nut, Part
from threadgen.parts.part import TOLERANCE, mesh_tolerance

if TYPE_CHECKING:
    from cadquery import Shape, Workplane

    from threadgen.render.mesh.render import Mesh


def export(
    item: "Part | Drive | Workplane | Shape",
    path: str | os.PathLike[str],
    *,
    sizing: Report | None = None,
    tolerance: float | str = TOLERANCE,
    position: float | str | None = None,
    sheet: Sheet | None = None,
    step_schema: str | int = STEP_SCHEMA,
) -> list[Path]:
    """Writes a part or a drive, with its metadata inside, and returns the files: an STL has a side-car.

    `sizing` puts a check's result into a part's file; a drive with a duty carries its own. `tolerance` is for
    meshes, in mm. `position` places a drive's nut, and `sheet` sets up a drawing. `step_schema` is "AP242",
    or "AP214" for older CAD.

    A CadQuery Workplane or Shape goes into STEP, BREP, STL, 3MF, GLB or JSON, with a record of each thread
    that threadgen made in it. It is refused if `check_shape` finds a fault.
    """
    if isinstance(item, Part | Drive):
        source = Export(item, sizing, tolerance, position, sheet, step_schema=step_schema)
        source.require(Path(path))
        with OrderlyInterrupts():
            files = source.files(Path(path))
    elif any(kind.__module__.startswith("cadquery.") for kind in type(item).__mro__):
        for name, value in {"sizing": sizing, "position": position, "sheet": sheet}.items():
            if value is not None:
                raise ThreadgenError("This is not for a shape of your own. Leave it out.", name)
        with OrderlyInterrupts():
            from threadgen.output.own_shape import shape_files

            files = shape_files(item, Path(path), mesh_tolerance(tolerance), step_schema_named(step_schema))
    else:
        raise ThreadgenError(
            f"Cannot export {shown(item)}. Give a Screw, a Nut, a Drive, or a CadQuery Workplane or Shape."
        )
    write_files(files)
    return list(files)


@dataclass
class Export:
    """One item on its way into any number of formats, which share its solid, its mesh and its record."""

    item: Part | Drive
    sizing: Report | None = None
    tolerance: float | str = TOLERANCE
    position: float | str | None = None
    sheet: Sheet | None = None
    date: datetime | None = None
    """Of the files; by default that of the moment."""
    most_triangles: int = bounds.TRIANGLES
    step_schema: str | int = STEP_SCHEMA

    def __post_init__(self) -> None:
        self._tolerance = mesh_tolerance(self.tolerance)
        self._step_schema = step_schema_named(self.step_schema)
        self._meshes: dict[Body, Mesh] = {}
        item = self.item
        if not isinstance(item, Part | Drive):
            raise ThreadgenError(f"Cannot export {shown(item)}. Give a Screw, a Nut or a Drive.")
        if self.sizing:
            require_own(self.sizing, item)
        elif isinstance(item, Drive) and item.duty:
            self.sizing = item.check()
        if self.position is not None:
            self._drive("a position for its nut").components(self.position)

    def require(self, path: Path) -> None:
        """Refuses at once what could not be written, before anything is built."""
        if format_of(path).of_a_drive:
            self._drive(f"a {path.suffix.lower()} file")
        require_writable(path)

    def files(self, path: Path) -> dict[Path, bytes]:
        """The file's bytes, and those of any that goes with it. Nothing is written."""
        form = format_of(path)
        return form.write(self._content(form.needs), self.label, path)

    def whole_set(self, stem: str, suffixes: Iterable[str]) -> "Iterator[tuple[Export, Path]]":
        """The name of every file in these formats, with what writes it. A drive's parts have their own.

        With DXF, each part that is made has its contour too.
        """
        formats = {suffix: BY_SUFFIX[suffix] for suffix in suffixes}
        if isinstance(self.item, Part):
            yield from (
                (self, Path(stem + suffix)) for suffix, form in formats.items() if not form.of_a_drive
            )
            if ".dxf" in formats and not (isinstance(self.item, Nut) and self.item.ball_nut):
                yield replace(self, sheet=Sheet(view="contour")), Path(f"{stem}-contour.dxf")
            return
        parts = dict.fromkeys(piece.part for piece in self._pieces if piece.part)
        for name, part in zip(("screw", "nut", "second-nut"), parts, strict=False):
            yield from replace(self, item=part, position=None).whole_set(f"{stem}-{name}", formats)
        for suffix, form in formats.items():
            # Nobody prints a screw with its nut on it.
            if not form.printed and (self.sizing or form.needs != "report"):
                name = form.needs if form.of_a_drive else "assembly"
                yield self, Path(f"{stem}-{name}{suffix}")

    @cached_property
    def label(self) -> Label:
        return replace(label(self.item, self.sizing), date=self.date, step_schema=self._step_schema)

    def _content(self, need: Need) -> object:
        match need:
            case "solids":
                return self.solids
            case "meshes":
                return self.meshes
            case "page":
                return self._page
            case "picture":
                return self.picture()
            case "record":
                return self.label.record
            case "report":
                return extras(self._drive("a report page"), self.label, self.sheet)
            case "bom":
                self._drive("a bill of materials")
                return bill(self._pieces)

    @cached_property
    def _pieces(self) -> list[Component]:
        if isinstance(self.item, Part):
            return [alone(self.item)]
        return self.item.components(self.position)

    def _rendered(self, render: Callable[[Body], Any]) -> list[tuple[Any, Label, Placement]]:
        """Each piece with its label and place. Equal pieces share one shape and one label."""
        made: dict[object, tuple[Any, Label]] = {}
        for piece in self._pieces:
            if (key := (piece.name, piece.body)) not in made:
                own = self.label if piece.part is self.item else component_label(piece, self.sizing)
                made[key] = render(piece.body), own
        return [(*made[piece.name, piece.body], piece.placement) for piece in self._pieces]

    @cached_property
    def solids(self) -> Solids:
        from threadgen.render.brep import render

        return [(brep, own, place.matrix) for brep, own, place in self._rendered(render)]

    @cached_property
    def meshes(self) -> MeshComponents:
        from threadgen.render.mesh import render

        rendered = self._rendered(lambda body: render(body, self._tolerance, self.most_triangles))
        self._meshes = {piece.body: mesh for piece, (mesh, _, _) in zip(self._pieces, rendered, strict=True)}
        return [(mesh.vertices, mesh.triangles, own, place.matrix) for mesh, own, place in rendered]

    def picture(self, width: int = 640, height: int = 400) -> bytes:
        from threadgen.render.picture import picture

        return picture([piece.looks for piece in self._pieces], width, height, self._picture_mesh)

    def _picture_mesh(self, body: Body, tolerance: float) -> "Mesh":
        """That of the files will do, if it has been made and is about as fine."""
        from threadgen.render.mesh import render

        if body in self._meshes and tolerance / 6 <= self._tolerance <= 2 * tolerance:
            return self._meshes[body]
        return render(body, tolerance, self.most_triangles)

    @cached_property
    def _page(self) -> Page:
        from threadgen.drawing.compose import compose

        if not isinstance(self.sheet, Sheet | None):
            raise ThreadgenError(
                f'Cannot use {shown(self.sheet)}. Give one such as Sheet(paper="A3").', "sheet"
            )
        return compose(
            self.item, self.sizing, self.sheet or Sheet(), self.position, self.label.written.date()
        )

    def _drive(self, what: str) -> Drive:
        if isinstance(self.item, Part):
            raise ThreadgenError(f"Only a drive has {what}. Export a Drive, or use `threadgen build`.")
        return self.item
