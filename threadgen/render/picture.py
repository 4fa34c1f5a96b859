"""A shaded picture of parts as a PNG, drawn with numpy: no display, graphics driver or CAD kernel."""

import io
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from threadgen.body import Body
from threadgen.body.cuts.prism import Prism
from threadgen.body.placement import Colour, Placement
from threadgen.render.mesh.render import Mesh, render

Array = NDArray[Any]

_FINER = 2
"""Samples along each side of a pixel."""
_LIGHT = np.array([-0.25, 0.55, 0.8])
_CREASE = math.cos(math.radians(28))
_DARKER = np.array([0.5, 0.5, 0.5, 1], np.float32)


def picture(
    pieces: Sequence[tuple[Body, Placement, Colour]],
    width: int = 640,
    height: int = 400,
    mesher: Callable[[Body, float], Mesh] = render,
) -> bytes:
    """The pieces lying with z = 0 to the left and nearest, on a transparent ground.

    `mesher` is asked for a tolerance of an eighth of a pixel.
    """
    view = _view(any(isinstance(cut, Prism) for body, _, _ in pieces for cut in body.cuts))
    size = np.array([width, height]) * _FINER
    extent = max(max(body.size) for body, _, _ in pieces)
    corners = []
    colours = []
    for body, placement, own_colour in pieces:
        # A thread that is finer than a pixel would only flicker.
        fine = all(zone.profile.pitch < 1.5 * extent / width for zone in body.zones)
        tolerance = min(max(extent / width / 8, 0.002), 10)
        mesh = mesher(body.simplified() if fine else body, tolerance)
        matrix = np.array(placement.matrix)
        corners.append(((mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3]) @ view.T)[mesh.triangles])
        colours.append(np.broadcast_to(own_colour, (len(mesh.triangles), 3)))
    triangles = np.vstack(corners)
    colour = np.vstack(colours)
    coordinates = triangles.reshape(-1, 3).T.copy()  # rows are searched ten times as fast as columns
    low, high = coordinates.min(axis=1), coordinates.max(axis=1)
    triangles = (triangles - (low + high) / 2) * 0.94 * (size / (high - low)[:2]).min() + (*size / 2, 0)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facing = normals[:, 2] > 1e-9
    triangles = triangles[facing]
    colour = colour[facing]
    normals = normals[facing]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)

    nearest = _nearest(triangles, normals, *size)
    halfway = (_LIGHT + np.eye(3)[2]) / np.linalg.norm(_LIGHT + np.eye(3)[2])
    diffuse = 0.26 + 0.55 * np.clip(normals @ _LIGHT, 0, 1) + 0.35 * normals[:, 2]
    shades = colour * diffuse[:, None] + 0.3 * np.clip(normals @ halfway, 0, 1)[:, None] ** 24
    shades = np.r_[np.c_[shades, np.ones(len(shades))], np.zeros((1, 4))].astype(np.float32)
    # A pixel's four bytes are moved as one number.
    plain, dark = (
        (255 * each.clip(0, 1)).astype(np.uint8).view(np.uint32)[:, 0] for each in (shades, shades * _DARKER)
    )
    pixels = plain.take(nearest)
    creases = _creases(nearest, normals)
    pixels.ravel()[creases] = dark[nearest.ravel()[creases]]
    file = io.BytesIO()
    # Each pixel is opaque or all zero, so its colour counts as multiplied by its alpha already.
    large = Image.frombytes("RGBa", size.tolist(), pixels[::-1].tobytes())
    image = large.reduce(_FINER).convert("RGBA")
    image.save(file, "PNG", compress_level=3)  # half the time, a tenth more bytes
    return file.getvalue()


def _creases(nearest: Array, normals: Array) -> Array:
    """The flat indices of the pixels that face another way than the one before or below them."""
    facing = np.r_[normals, np.zeros((1, 3))].astype(np.float32).T
    found = []
    for axis in (0, 1):
        beside = np.roll(nearest, 1, axis).ravel()
        edges = np.flatnonzero(nearest.ravel() != beside)
        x, y, z = facing.take(nearest.take(edges), axis=1) * facing.take(beside.take(edges), axis=1)
        found.append(edges[x + y + z < _CREASE])
    return np.concatenate(found)


def _view(upright: bool) -> Array:
    """The rows point right, up and at the eye. It faces the keyways, unless a block must stand on -Y."""
    side = -1 if upright else 1
    eye = np.array([0.9 * side, 0.3, -0.3])
    right = np.cross(eye, (0, side, 0))
    axes = np.array([right, np.cross(eye, right), eye])
    return axes / np.linalg.norm(axes, axis=1, keepdims=True)  # type: ignore[no-any-return]


def _runs(first: Array, stop: Array) -> tuple[Array, Array]:
    """The whole numbers of many ranges: how many each has, and all of them in a row."""
    counts = np.maximum(stop - first, 0).astype(int)
    numbers = np.repeat(first.astype(int) + counts - np.cumsum(counts), counts)
    return counts, numbers + np.arange(len(numbers))


def _nearest(triangles: Array, normals: Array, width: int, height: int) -> Array:
    """For each pixel the index of the triangle in front, or -1: a depth buffer, filled by scan lines."""
    xs, ys, zs = np.ascontiguousarray(triangles.T)
    rows, y = _runs(np.ceil(ys.min(axis=0)), np.ceil(ys.max(axis=0)))
    owner = np.repeat(np.arange(len(triangles)), rows)
    xs = np.repeat(xs, rows, axis=1)
    ys = np.repeat(ys, rows, axis=1)
    left = np.full(len(y), float(width))
    right = np.zeros(len(y))
    for start, end in ((0, 2), (1, 0), (2, 1)):
        crosses = (ys[start] <= y) != (ys[end] <= y)
        share = (y - ys[start]) / np.where(crosses, ys[end] - ys[start], 1)
        crossing = xs[start] + share * (xs[end] - xs[start])
        left = np.minimum(left, np.where(crosses, crossing, width))
        right = np.maximum(right, np.where(crosses, crossing, 0))
    columns, x = _runs(np.ceil(left), np.ceil(right))

    across, up = ((normals[:, axis] / normals[:, 2])[owner] for axis in (0, 1))
    at_zero = zs[0][owner] + xs[0] * across - (y - ys[0]) * up
    depth = np.repeat(at_zero, columns) - x * np.repeat(across, columns)
    pixel = np.repeat(y * width, columns) + x
    front = np.full(height * width, -np.inf)
    np.maximum.at(front, pixel, depth)
    seen = depth == front.take(pixel)
    nearest = np.full(height * width, -1, np.int32)
    nearest[pixel[seen]] = np.repeat(owner, columns)[seen]
    return nearest.reshape(height, width)
