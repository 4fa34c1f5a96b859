"""Runs one case of operations.py, and judges the result of each step."""

import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import numpy as np

from benchmarks.operations_draws import random_case

STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
STL_HEADER = 84
STL_TOLERANCE = 0.1
STL_ANGLE = 0.1
"""With the tolerance, the default of CadQuery's `export`. In radians."""
COARSE_ANGLE = 0.5
"""Up to twenty times as quick. It can leave a sliver open that the default closes, which then decides."""
STL_VOLUME_ERROR = 0.1
"""A share of the volume. Chords of the coarse angle take up to 4 % from a cylinder."""
MEMORY = 4 * 2**30
"""Bytes for each worker. A boolean that goes astray can take all that there is."""


class Verdict(NamedTuple):
    group: str
    kind: str
    word: str
    """sound, silent, raised or lost."""
    fault: str = ""


def stl(shape, angle=COARSE_ANGLE):
    """The corners of each triangle. A copy is meshed, since a shape keeps its mesh and booleans use it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "part.stl")
        if not shape.copy().exportStl(str(path), STL_TOLERANCE, angle, parallel=False):
            return np.empty((0, 3, 3))
        return np.frombuffer(path.read_bytes(), STL_TRIANGLE, offset=STL_HEADER)["corners"].astype(float)


def open_edges(triangles):
    """How many edges are not run along as often one way as the other. Bodies may touch along one."""
    corners = triangles.reshape(-1, 3).round(8) + 0.0  # as trimesh joins them: zero is written with noise
    points, numbers = np.unique(corners.view("V24"), return_inverse=True)
    starts = numbers.reshape(-1, 3)
    ends = np.roll(starts, 1, axis=1)
    _, edges = np.unique(
        np.minimum(starts, ends) * len(points) + np.maximum(starts, ends), return_inverse=True
    )
    return np.count_nonzero(np.bincount(edges.ravel(), np.sign(ends - starts).ravel()))


def flaws(shape, reference):
    """What is wrong with a shape, in words."""
    if not shape.isValid():
        yield "not valid"
    volume = reference.mesh.volume()
    allowance = reference.allowance + 1e-6 * volume
    # The default integration is rough on trimmed splines.
    if abs(shape.Volume() - volume) > allowance and abs((exact := shape.Volume(1e-7)) - volume) > allowance:
        yield f"volume {exact:.6g} instead of {volume:.6g} ± {allowance:.2g}"
    triangles = stl(shape)
    if open_edges(triangles):
        triangles = stl(shape, STL_ANGLE)
    if count := open_edges(triangles):
        yield f"STL has {count} open edges"
    elif abs((held := np.linalg.det(triangles).sum() / 6) - volume) > STL_VOLUME_ERROR * volume + allowance:
        yield f"STL holds {held:.6g} instead of {volume:.6g}"


def stages(case):
    """The subject and then each result, as a `Workplane`, with its reference in the first position."""
    workplane = case.subject.make()
    reference = case.subject.reference()
    position = np.eye(4)
    yield workplane, reference
    for step in case.steps:
        if step.move:
            workplane = step.move.applied(workplane)
            position = step.move.matrix @ position
        workplane = step.applied(workplane, position)
        reference = step.expected(reference)
        yield workplane, reference


def build(seed):
    """The subject and the result of each step, as shapes, to look into a fault.

    A step can spoil the shapes before it. Use `stages(random_case(seed))` to see each as it comes.
    """
    return [workplane.val() for workplane, _ in stages(random_case(seed))]


def sources(workplane):
    """The solids that a result came from, which the user still holds."""
    found = set()
    while workplane := workplane.parent:
        found |= {each for each in workplane.objects if isinstance(each, cq.Solid | cq.Compound)}
    return found


def labels(case):
    return [("subject", case.kind), *((step.group, step.kind) for step in case.steps)]


def judged(case):
    """A verdict on the subject and on each step, up to the first fault."""
    verdicts = []
    results = stages(case)
    for label in labels(case):
        try:
            workplane, reference = next(results)
        except Exception as error:
            return [*verdicts, Verdict(*label, "raised", " ".join(repr(error).split()))]
        try:
            found = list(flaws(workplane.val(), reference))
        except Exception as error:
            found = [f"cannot be measured: {error!r}"]
        if not all(shape.isValid() for shape in sources(workplane)):
            found.append("an earlier object is no longer valid")
        if found:
            return [*verdicts, Verdict(*label, "silent", ", ".join(found))]
        verdicts.append(Verdict(*label, "sound"))
    return verdicts


def drawn(seed, steps=None, plain=False):
    case = random_case(seed).first(steps)
    return case.plain() if plain else case


def outcome(seed, steps=None, plain=False):
    """The verdicts on a seed, or on its first few steps; with `plain`, on a subject with no thread."""
    return judged(drawn(seed, steps, plain))


def capped_outcome(seed, steps=None, plain=False):
    """`outcome` in a worker process, whose memory it limits where the system can."""
    if sys.platform == "linux":
        import resource

        _, most = resource.getrlimit(resource.RLIMIT_AS)
        if most == resource.RLIM_INFINITY or most > MEMORY:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, most))
    return outcome(seed, steps, plain)
