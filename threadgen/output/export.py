"""A part or a drive as files. The suffix picks the format."""

import csv
import io
import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from catalog.base.errors import ThreadgenError, either, shown
from exporters.base.files import require_writable, write_files
from exporters.base.label import Label
from threadgen.drives.assembly import Component, Placement, alone, location
from threadgen.output.record import component_label, label, require_own
from threadgen.parts import Part
from threadgen.parts.part import TOLERANCE, mesh_tolerance

if TYPE_CHECKING:
    from calc.model.report import Report
    from threadgen.drawing import Sheet
    from threadgen.drives.drive import Drive

_OF_A_DRIVE = {".html": "report", ".csv": "bom"}
PRINTED_SUFFIXES = (".stl", ".3mf")
MESH_SUFFIXES = (*PRINTED_SUFFIXES, ".glb")
KERNEL_SUFFIXES = (".step", ".stp", ".brep")
"""The formats that load the CAD kernel."""


def export(
    item: "Part | Drive",
    path: str | os.PathLike[str],
    *,
    sizing: "Report | None" = None,
    tolerance: float | str = TOLERANCE,
    position: float | str | None = None,
    sheet: "Sheet | None" = None,
) -> list[Path]:
    """Writes a part or a drive, with its metadata inside, and returns the files: an STL has a side-car.

    `sizing` puts a check's result into a part's file; a drive with a duty carries its own. `tolerance` is for
    meshes, in mm. `position` places a drive's nut, and `sheet` sets up a drawing.
    """
    source = Export(item, sizing, tolerance, position, sheet)
    source.require(Path(path))
    files = source.files(Path(path))
    write_files(files)
    return list(files)


def suffix_of(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in _FORMATS:
        raise ThreadgenError(f"Cannot tell the format of {shown(path.name)}. End it in {either(_FORMATS)}.")
    return suffix


@dataclass
class Export:
    """One item on its way into any number of formats, which share its solid, its mesh and its record."""

    item: "Part | Drive"
    sizing: "Report | None" = None
    tolerance: float | str = TOLERANCE
    position: float | str | None = None
    sheet: "Sheet | None" = None

    def __post_init__(self) -> None:
        self._tolerance, item = mesh_tolerance(self.tolerance), self.item
        if not isinstance(item, Part) and not hasattr(item, "components"):
            raise ThreadgenError(f"Cannot export {shown(item)}. Give a Screw, a Nut or a Drive.")
        if self.sizing:
            require_own(self.sizing, item)
        elif not isinstance(item, Part) and item.duty:
            self.sizing = item.check()
        if self.position is not None:
            self._drive("a position for its nut").components(self.position)

    def require(self, path: Path) -> None:
        """Refuses at once what could not be written, before anything is built."""
        if (suffix := suffix_of(path)) in _OF_A_DRIVE:
            self._drive(f"a {suffix} file")
        require_writable(path)

    def files(self, path: Path) -> dict[Path, bytes]:
        """The file's bytes, and those of any that goes with it. Nothing is written."""
        return _FORMATS[suffix_of(path)](self, path)

    def whole_set(self, stem: str, suffixes: Iterable[str]) -> "Iterator[tuple[Export, Path]]":
        """The name of every file in these formats, with what writes it. A drive's parts have their own."""
        item, suffixes = self.item, list(dict.fromkeys(suffixes))
        if isinstance(item, Part):
            yield from ((self, Path(stem + suffix)) for suffix in suffixes if suffix not in _OF_A_DRIVE)
            return
        parts = dict.fromkeys(piece.part for piece in self._pieces if piece.part)
        for name, part in zip(("screw", "nut", "second-nut"), parts, strict=False):
            one = Export(part, self.sizing, self.tolerance, sheet=self.sheet)
            yield from one.whole_set(f"{stem}-{name}", suffixes)
        for suffix in suffixes:
            # Nobody prints a screw with its nut on it.
            if suffix not in PRINTED_SUFFIXES and (self.sizing or suffix != ".html"):
                yield self, Path(f"{stem}-{_OF_A_DRIVE.get(suffix, 'assembly')}{suffix}")

    @cached_property
    def label(self) -> Label:
        return label(self.item, self.sizing)

    @cached_property
    def _pieces(self) -> list[Component]:
        if isinstance(self.item, Part):
            return [alone(self.item)]
        return self.item.components(self.position)

    def _rendered(self, render: Callable[[Any], Any]) -> list[tuple[Any, Label, Placement]]:
        """Each piece with its label and place. Equal pieces share one shape and one label."""
        made: dict[object, tuple[Any, Label]] = {}
        for piece in self._pieces:
            if (key := (piece.name, piece.body)) not in made:
                own = self.label if piece.part is self.item else component_label(piece, self.sizing)
                made[key] = render(piece.body), own
        return [(*made[piece.name, piece.body], piece.placement) for piece in self._pieces]

    @cached_property
    def solids(self) -> list[tuple[Any, Label, Placement]]:
        from threadgen.render.occ import render

        return self._rendered(render)

    @cached_property
    def meshes(self) -> list[tuple[Any, Any, Label, list[list[float]]]]:
        from threadgen.render.mesh import render

        rendered = self._rendered(lambda body: render(body, self._tolerance))
        return [(mesh.vertices, mesh.triangles, each, place.matrix) for mesh, each, place in rendered]

    def _drive(self, what: str) -> "Drive":
        if isinstance(self.item, Part):
            raise ThreadgenError(f"Only a drive has {what}. Export a Drive, or use `threadgen build`.")
        return self.item

    def _step(self, path: Path) -> dict[Path, bytes]:
        from exporters.solid import step

        if isinstance(self.item, Part):
            return {path: step.dumps(self.solids[0][0].wrapped, self.label)}
        shapes = [(solid.wrapped, each, place.matrix) for solid, each, place in self.solids]
        return {path: step.dumps_assembly(self.label, shapes)}

    def _brep(self, path: Path) -> dict[Path, bytes]:
        import cadquery as cq

        from exporters.solid import brep

        shape = self.solids[0][0]
        if not isinstance(self.item, Part):
            shape = cq.Compound.makeCompound(solid.moved(location(place)) for solid, _, place in self.solids)
        return {path: brep.dumps(shape.wrapped, self.label)}

    def _stl(self, path: Path) -> dict[Path, bytes]:
        import numpy as np

        from exporters.mesh import stl

        vertices: list[Any] = []
        triangles = []
        for points, faces, _, matrix in self.meshes:
            triangles.append(faces + sum(map(len, vertices)))
            vertices.append(points @ np.array(matrix)[:3, :3].T + np.array(matrix)[:3, 3])
        mesh, side_car = stl.dumps(np.vstack(vertices), np.vstack(triangles), self.label)
        return {path: mesh, stl.side_car(path): side_car}

    def _3mf(self, path: Path) -> dict[Path, bytes]:
        from exporters.mesh import threemf

        return {path: threemf.dumps(self.label, self.meshes)}

    def _glb(self, path: Path) -> dict[Path, bytes]:
        from exporters.mesh import glb

        return {path: glb.dumps(self.label, self.meshes)}

    def _drawing(self, path: Path) -> dict[Path, bytes]:
        from threadgen.drawing import dumps

        return {path: dumps(self.item, suffix_of(path), self.label, self.sizing, self.sheet, self.position)}

    def _png(self, path: Path) -> dict[Path, bytes]:
        from threadgen.render.picture import picture

        return {path: picture(self._pieces)}

    def _json(self, path: Path) -> dict[Path, bytes]:
        return {path: json.dumps(self.label.record, indent=2).encode() + b"\n"}

    def _report(self, path: Path) -> dict[Path, bytes]:
        from threadgen.output.report_page import dumps

        return {path: dumps(self._drive("a report page"), self.label)}

    def _bill(self, path: Path) -> dict[Path, bytes]:
        self._drive("a bill of materials")
        rows: list[list[object]] = [["item", "quantity", "name", "material", "mass_kg", "order_text"]]
        counts = Counter((piece.name, piece.part) for piece in self._pieces)
        for number, ((name, part), count) in enumerate(counts.items(), 1):
            facts = [part.material, f"{part.mass:.4g}", part.order_text or ""] if part else ["", "", ""]
            rows.append([number, count, *map(inert, [name, *facts])])
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        return {path: text.getvalue().encode("utf-8-sig")}  # Excel needs the mark to read UTF-8


def inert(cell: str) -> str:
    """A cell that no spreadsheet will run as a formula.

    >>> inert("=1+1"), inert("Tr20x4")
    ("'=1+1", 'Tr20x4')
    """
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


_FORMATS: dict[str, Callable[[Export, Path], dict[Path, bytes]]] = {
    ".step": Export._step,
    ".stp": Export._step,
    ".brep": Export._brep,
    ".stl": Export._stl,
    ".3mf": Export._3mf,
    ".glb": Export._glb,
    ".dxf": Export._drawing,
    ".pdf": Export._drawing,
    ".svg": Export._drawing,
    ".png": Export._png,
    ".json": Export._json,
    ".html": Export._report,
    ".csv": Export._bill,
}
SUFFIXES = tuple(_FORMATS)
