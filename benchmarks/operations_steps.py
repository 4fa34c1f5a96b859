"""One operation of operations.py, done twice: through `Workplane` with its defaults, and by manifold3d."""

from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from manifold3d import Manifold

from benchmarks.operations_subjects import Reference, box, cylinder

FAR = 200
"""Past every subject, in mm."""


def _figures(values):
    return ", ".join(f"{round(each, 9) + 0:.12g}" for each in values)


@dataclass(frozen=True)
class Tool:
    """A section, extruded from `origin` along `normal`. Both are in the subject's first position."""

    section: str
    """circle (diameter), ring (diameter, bore), hexagon (across corners), rect or slot (along x, along y)."""
    sizes: tuple[float, ...]
    length: float
    origin: tuple[float, float, float]
    normal: tuple[float, float, float] = (0, 0, 1)

    def from_far_end(self):
        """The same solid, sketched on its other end. The kernel's faults depend on such things."""
        far = tuple(start + self.length * way for start, way in zip(self.origin, self.normal, strict=True))
        return replace(self, length=-self.length, origin=far)

    def backward(self):
        """The same solid, sketched on a plane that faces the other way."""
        return replace(self, length=-self.length, normal=tuple(-each for each in self.normal))

    def __str__(self):
        return (
            f"{self.section}({_figures(self.sizes)}) x {self.length:g} "
            f"from ({_figures(self.origin)}) along ({_figures(self.normal)})"
        )

    @property
    def matrix(self):
        """Its x is X for a tool along the axis, and Z for one across it."""
        x = (1, 0, 0) if self.normal[2] else (0, 0, 1)
        columns = np.column_stack([x, np.cross(self.normal, x), self.normal, self.origin])
        return np.vstack([columns, (0, 0, 0, 1)])

    def workplane(self, position):
        x, _, normal, origin = map(tuple, (position @ self.matrix)[:3].T.tolist())
        return cq.Workplane(cq.Plane(origin, x, normal))

    def sketched(self, workplane):
        if self.section == "rect":
            return workplane.rect(*self.sizes)
        if self.section == "slot":
            return workplane.slot2D(*self.sizes)
        if self.section == "hexagon":
            return workplane.polygon(6, *self.sizes)
        for diameter in self.sizes:
            workplane = workplane.circle(diameter / 2)
        return workplane

    def reference(self):
        if self.length < 0:
            return self.backward().reference()
        if self.section == "rect":
            shape = box(*self.sizes, 0, self.length)
        elif self.section == "slot":
            length, width = self.sizes
            end = cylinder(width, 0, self.length)
            ends = [end.mesh.translate((side * (length - width) / 2, 0, 0)) for side in (-1, 1)]
            shape = Reference(Manifold.batch_hull(ends), end.allowance)
        elif self.section == "hexagon":
            shape = cylinder(*self.sizes, 0, self.length, sides=6)
        else:
            shape = cylinder(self.sizes[0], 0, self.length)
        if self.section == "ring":
            shape -= cylinder(self.sizes[1], -1, self.length + 1)
        return shape.placed(self.matrix)


@dataclass(frozen=True)
class Move:
    method: str
    """translate, rotate or mirror."""
    vector: tuple[float, float, float]
    """The shift, the axis, or the mirror's normal."""
    degrees: float = 0

    def __str__(self):
        angle = f" by {self.degrees:g}°" if self.method == "rotate" else ""
        return f"{self.method} ({_figures(self.vector)}){angle}"

    def applied(self, workplane):
        if self.method == "rotate":
            return workplane.rotate((0, 0, 0), self.vector, self.degrees)
        return getattr(workplane, self.method)(self.vector)

    @property
    def matrix(self):
        matrix = np.eye(4)
        if self.method == "translate":
            matrix[:3, 3] = self.vector
        elif self.method == "mirror":
            matrix[:3, :3] -= 2 * np.outer(self.vector, self.vector)
        else:
            angle = np.radians(self.degrees)
            cross = np.cross(np.eye(3), self.vector)
            matrix[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
        return matrix


@dataclass(frozen=True)
class Step:
    group: str
    kind: str
    method: str
    """Of `Workplane`: cut, cutBlind, hole, split, union, extrude or clean; or onto, for tool.union(part)."""
    tool: Tool | None = None
    move: Move | None = None
    """Comes first. The tools follow the part."""

    def __str__(self):
        move = f"{self.move}, then " if self.move else ""
        return f"{move}{self.kind}: {self.method} {self.tool or ''}".strip()

    def applied(self, workplane, position):
        """The result on a workplane whose part has been moved by the matrix `position`."""
        tool = self.tool
        if not tool:
            return workplane.clean()
        plane = tool.workplane(position)
        if self.method in ("cut", "union"):
            return getattr(workplane, self.method)(tool.sketched(plane).extrude(tool.length))
        if self.method == "onto":
            return workplane.newObject(tool.sketched(plane).extrude(tool.length).union(workplane).vals())
        if self.method == "hole":
            return workplane.copyWorkplane(plane.workplane(invert=True)).hole(*tool.sizes, tool.length)
        if self.method == "split":
            return workplane.copyWorkplane(plane).split(keepBottom=True)
        return getattr(tool.sketched(workplane.copyWorkplane(plane)), self.method)(tool.length)

    def expected(self, reference):
        if not self.tool:
            return reference
        if self.method in ("union", "onto", "extrude"):
            return reference + self.tool.reference()
        return reference - self.tool.reference()
