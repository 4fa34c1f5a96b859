"""The check of a user's own shape."""

from typing import TYPE_CHECKING

from catalog.base.errors import ThreadgenError
from threadgen.parts.part import TOLERANCE, mesh_tolerance
from threadgen.render.soundness import Fault, Soundness

if TYPE_CHECKING:
    from cadquery import Shape, Workplane

    from threadgen.render.mesh.closed import Operation


def check_shape(
    shape: "Workplane | Shape",
    *,
    before: "Workplane | Shape | None" = None,
    cut: "Workplane | Shape | None" = None,
    union: "Workplane | Shape | None" = None,
    intersect: "Workplane | Shape | None" = None,
    tolerance: float | str | None = None,
) -> Soundness:
    """Whether a CadQuery shape is sound. The result is true if so, and its text names each fault if not.

    A sound shape holds solids that OpenCascade finds valid, each with a closed mesh of its own volume. It may
    still be the wrong shape. To find that too, name the boolean that made it, as in
    `check_shape(result, before=part, cut=tool)`, and it is compared with the boolean of their meshes.

    No shape is changed. The meshes' `tolerance` is 0.01 mm, or 0.01 % of a larger shape's diagonal.
    """
    from threadgen.render.mesh.closed import differences
    from threadgen.render.occ.faults import affordable, examine
    from threadgen.render.occ.given import shape_of

    result = shape_of(shape)
    named: dict[Operation, object] = {"cut": cut, "union": union, "intersect": intersect}
    tools = {name: shape_of(tool, name) for name, tool in named.items() if tool is not None}
    if len(tools) > 1:
        raise ThreadgenError(f"Cannot check {' and '.join(tools)} at once. Check each step by itself.")
    if tools and before is None:
        raise ThreadgenError("This is required with a tool: the part as it was.", "before")
    if before is not None and not tools:
        raise ThreadgenError("Give the tool too, as cut, union or intersect.", "before")
    operands: dict[str, Shape] = {"before": shape_of(before, "before")} if tools else {}
    operands.update(tools.items())
    fineness = affordable(result, TOLERANCE) if tolerance is None else mesh_tolerance(tolerance)

    faults, meshes = examine(result, fineness)
    inputs = {name: examine(operand, fineness) for name, operand in operands.items()}
    for name, examined in inputs.items():
        faults += [Fault("input", f"In `{name}`: {fault.text}", fault.place) for fault in examined.faults]
    if not faults:
        for name in tools:
            faults += differences(meshes, inputs["before"].meshes, name, inputs[name].meshes, fineness)
    return Soundness(tuple(faults))
