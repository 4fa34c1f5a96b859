"""A user's own CadQuery shape as files, with a record of the threads in it. This loads the CAD kernel."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from catalog.base.errors import ThreadgenError, either, shown
from exporters.base.files import require_writable
from exporters.base.label import FORMAT, Label
from exporters.base.step_schema import StepSchema
from exporters.formats import BY_SUFFIX, format_of
from exporters.solid import brep, step
from threadgen.output.record import OWN_SHAPE
from threadgen.parts.part import TOLERANCE
from threadgen.render.mesh.closed import joined, parted
from threadgen.render.occ import writing
from threadgen.render.occ.faults import affordable, examine
from threadgen.render.occ.given import shape_of, solids_of
from threadgen.render.occ.survey import threads_in
from threadgen.render.soundness import Soundness

_SUFFIXES = [suffix for suffix, form in BY_SUFFIX.items() if form.needs in ("solids", "meshes", "record")]


def shape_files(item: object, path: Path, tolerance: float, step_schema: StepSchema) -> dict[Path, bytes]:
    """The file's bytes, and those of any that goes with it. Nothing is written."""
    shape = shape_of(item)
    if path.suffix.lower() not in _SUFFIXES:
        raise ThreadgenError(
            f"Cannot write a shape of your own as {shown(path.name)}. End it in {either(_SUFFIXES)}."
        )
    require_writable(path)
    form = format_of(path)
    if form.needs != "meshes":
        tolerance = affordable(shape, TOLERANCE)
    faults, meshes = examine(shape, tolerance)
    if faults:
        raise ThreadgenError(
            f"The shape is not sound, so {shown(path.name)} is not written. To find the step that broke it, "
            f"call check_shape(shape, tolerance={tolerance:.3g}) after each.\n{Soundness(tuple(faults))}"
        )
    solids = solids_of(shape)
    measures = writing.measures(solids)
    threads = threads_in(solids)
    record = {
        "format": FORMAT,
        "part": {"part": OWN_SHAPE, "name": path.stem},
        "solids": len(meshes),
        "size_mm": [round(side, 4) for side in writing.size(solids)],
        "volume_mm3": float(f"{measures.volume:.7g}"),
        "threads": threads,
    }
    label = Label(
        path.stem, record, _summary(threads), attributes=_attributes(threads), step_schema=step_schema
    )
    if form is BY_SUFFIX[".step"]:
        return {path: step.dumps_adopted(writing.step_text(solids, measures), label)}
    if form is BY_SUFFIX[".brep"]:
        return {path: brep.with_record(writing.brep_text(solids), label)}
    if form.needs == "meshes":
        return form.write([(*joined(list(map(parted, meshes))), label, np.eye(4))], label, path)
    return form.write(record, label, path)


def _summary(threads: Sequence[Mapping[str, Any]]) -> str:
    """
    >>> _summary([{"designation": "M8"}, {"designation": "Tr20x4"}, {"designation": "M8"}])
    '2 x M8, Tr20x4'
    """
    counts = Counter(thread["designation"] for thread in threads)
    return ", ".join(name if count == 1 else f"{count} x {name}" for name, count in counts.items())


def _attributes(threads: Sequence[Mapping[str, Any]]) -> dict[str, str | int]:
    attributes: dict[str, str | int] = {"thread_count": len(threads)}
    if threads:
        attributes["threads"] = _summary(threads)
    return attributes
