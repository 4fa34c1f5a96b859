"""Measuring faces from their borders, all in one set of arrays.

The divergence theorem turns the volume and its moments into integrals over the faces, here with the field (x,
y, 0) / 2, which a screw motion leaves as it is. Green's theorem turns each of those into one along the face's
borders in u and v, of an inner integral along v.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.polynomial import chebyshev

from exporters.base.brep import Edge, Face
from exporters.base.curves import Array, Spline, shares
from exporters.base.measures import Measures
from exporters.base.surfaces import Plane

_ALONG = 19
"""Points on each border. They follow a whole circle to 1e-11 of its radius."""
_ACROSS = 5
"""Gauss points of the inner integral."""


@cache
def _rules() -> tuple[Array, Array, Array]:
    """The matrix from a border's u to the weights of its points in ∫ du; and the inner points and weights."""
    at = 2 * shares(_ALONG) - 1
    to_series = np.linalg.inv(chebyshev.chebvander(at, _ALONG - 1))
    slopes = chebyshev.chebval(at, chebyshev.chebder(to_series))
    weights = chebyshev.chebval(1, chebyshev.chebint(to_series, lbnd=-1))
    inner, inner_weights = np.polynomial.legendre.leggauss(_ACROSS)
    return slopes * weights, (inner + 1) / 2, inner_weights / 2


class Survey:
    """Each array has a row for each border of each face."""

    def __init__(self, faces: Sequence[Face]) -> None:
        self._faces = faces
        borders = [border for face in faces for loop in face.loops for border in loop]
        counts = [sum(map(len, face.loops)) for face in faces]
        self._face = np.repeat(np.arange(len(faces)), counts)
        self._sense = np.array([1.0 if border.forward else -1.0 for border in borders])

        edges = {edge: index for index, edge in enumerate(dict.fromkeys(border.edge for border in borders))}
        samples = np.array([_sample(edge) for edge in edges])
        corners = np.array([(*edge.start.point, *edge.end.point) for edge in edges]).reshape(-1, 2, 3)
        self._loose = float(abs(samples[:, :: _ALONG - 1] - corners).max())

        frames = [face.surface.frame for face in faces]
        placed = np.array([(*each.origin, *each.x, *each.y, *each.z) for each in frames]).reshape(-1, 4, 3)
        self._origin, self._axes = placed[self._face, 0], placed[self._face, 1:]
        points = samples[[edges[border.edge] for border in borders]]
        motions = np.array([(*border.edge.motion, border.power) for border in borders])
        around = (points[..., 0] + 1j * points[..., 1]) * np.exp(1j * motions[:, :1] * motions[:, 2:])
        points[..., 0], points[..., 1] = around.real, around.imag
        points[..., 2] += motions[:, 1:2] * motions[:, 2:]
        self._local = (points - self._origin[:, None]) @ self._axes.transpose(0, 2, 1)

        ends = np.array(
            [border.trace if isinstance(border.trace, tuple) else (0, 0) for border in borders], complex
        )
        course = ends[:, :1] + shares(_ALONG) * (ends[:, 1:] - ends[:, :1])
        for row, border in enumerate(borders):
            if isinstance(border.trace, Spline):
                course[row] = border.trace.sample(_ALONG) @ (1, 1j)
        self._flat = np.array([isinstance(face.surface, Plane) for face in faces])[self._face]
        course[self._flat] = self._local[self._flat] @ (1, 1j, 0)
        self._u = course.real

        # The inner integral starts at a v of the face's own, so that it stays on the surface.
        _, inner, _ = _rules()
        starts = np.cumsum([0, *counts])
        base = course.imag[starts[self._face], :1]
        self._height = course.imag - base
        v = base[..., None] + self._height[..., None] * np.append(inner, 1)
        self._v = v[..., :-1]
        self._section = np.zeros(v.shape, complex)
        self._slope = np.zeros(v.shape, complex)
        self._rise = np.zeros((len(borders), 1))
        for face, first, last in zip(faces, starts.tolist(), starts[1:].tolist(), strict=False):
            if not isinstance(face.surface, Plane):
                self._section[first:last], self._slope[first:last] = face.surface.section(v[first:last])
                self._rise[first:last] = face.surface.rise

    def gap(self) -> float:
        """The furthest that an edge lies from one of its vertices, or from its trace on a face."""
        x, y, z = self._local.transpose(2, 0, 1)
        section = self._section[..., -1]
        beside = abs(x + 1j * y - section.real * np.exp(1j * self._u))
        above = abs(z - section.imag - self._rise * self._u)
        return float(np.max([self._loose, above.max(), beside[~self._flat].max(initial=0)]))

    def measures(self) -> tuple[Array, Measures]:
        """The area of each face, and the measures of the whole."""
        outer, _, inner = _rules()
        weights = -self._sense[:, None] * (self._u @ outer) * self._height
        rows = np.flatnonzero(abs(weights).max(axis=1) > 1e-12)
        points, normals = self._points_and_normals(rows)
        weights = weights[rows, :, None] * inner
        x, y, z = points
        flux = weights * (x * normals[0] + y * normals[1])
        integrands = [
            weights * np.sqrt((normals * normals).sum(axis=0)),
            flux / 2,
            flux * x / 3,
            flux * y / 3,
            flux * z / 2,
        ]
        areas, volumes, about_x, about_y, about_z = (
            np.bincount(self._face[rows], each.sum(axis=(1, 2)), len(self._faces)) for each in integrands
        )
        area = volume = height = 0.0
        around = 0j
        for index, face in enumerate(self._faces):
            sign = -1 if face.flipped else 1
            count = len(face.copies)
            angle, lift = face.motion
            middle = (face.copies[0] + face.copies[-1]) / 2
            turns = (
                np.sin(count * angle / 2) / np.sin(angle / 2) * np.exp(1j * angle * middle) if angle else 1
            )
            area += count * areas[index]
            volume += sign * count * volumes[index]
            around += sign * turns * complex(about_x[index], about_y[index])
            height += sign * count * (about_z[index] + lift * middle * volumes[index])
        centroid = float(around.real / volume), float(around.imag / volume), float(height / volume)
        return areas, Measures(float(volume), float(area), centroid)

    def _points_and_normals(self, rows: Array) -> tuple[Array, Array]:
        """At the inner points, by coordinate. A normal is as long as the area of a unit of u and v."""
        u = self._u[rows, :, None]
        cos, sin = np.cos(u), np.sin(u)
        section, slope = self._section[rows, :, :-1], self._slope[rows, :, :-1]
        rise = self._rise[rows, None]
        radius = section.real
        outward, onward = radius * slope.imag, rise * slope.real
        points = np.stack([radius * cos, radius * sin, section.imag + rise * u], axis=1)
        normals = np.stack(
            [outward * cos - onward * sin, outward * sin + onward * cos, -radius * slope.real], axis=1
        )
        flat = self._flat[rows]
        points[flat, 0], points[flat, 1] = u[flat], self._v[rows[flat]]
        normals[flat, 2] = 1
        to_world = self._axes[rows].transpose(0, 2, 1)
        shape = points.shape
        points = (to_world @ points.reshape(len(rows), 3, -1) + self._origin[rows, :, None]).reshape(shape)
        normals = (to_world @ normals.reshape(len(rows), 3, -1)).reshape(shape)
        return points.swapaxes(0, 1), normals.swapaxes(0, 1)


def _sample(edge: Edge) -> Array:
    return edge.curve.sample(_ALONG) if edge.curve else np.full((_ALONG, 3), edge.start.point)
