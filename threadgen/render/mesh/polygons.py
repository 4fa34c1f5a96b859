"""Triangles from loops and chains of vertex indices."""

import heapq
from bisect import bisect
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalog.base.errors import unsound

Array = NDArray[Any]


def band(lower: Array, upper: Array) -> Array:
    """Between two closed loops of equal length. Either may repeat one vertex, which makes a fan."""
    lower_next = np.concatenate([lower[1:], lower[:1]])
    upper_next = np.concatenate([upper[1:], upper[:1]])
    a, b, c = corners = np.hstack([[lower, lower_next, upper_next], [lower, upper_next, upper]])
    return corners.T[(a != b) & (b != c) & (c != a)]  # type: ignore[no-any-return]


def zipped(right: Array, right_keys: Array, left: Array, left_keys: Array) -> Array:
    """A convex polygon, given as two chains with rising keys from its first vertex to its last."""
    keys = np.concatenate([right_keys[2:-1], left_keys[2:-1]])
    takes_right = np.argsort(keys, kind="stable") < len(right) - 3
    on_right = 1 + np.cumsum(takes_right)
    on_left = 1 + np.cumsum(~takes_right)
    newest = np.where(takes_right, right[on_right], left[on_left])
    middle = np.column_stack([right[on_right - takes_right], newest, left[on_left - ~takes_right]])
    return np.vstack([[right[0], right[1], left[1]], middle, [right[-2], right[-1], left[-2]]])


def clipped(indices: Array, points: Array, angles: Array) -> Array:
    """A simple polygon of complex points, in triangles that keep its winding.

    The ear that spans the least angle about the axis goes first, so that the triangles hug a cone or a
    cylinder. A general triangulator would cut across it.
    """
    if (points.conjugate() * np.roll(points, -1)).imag.sum() < 0:
        points = points.conjugate()
    count = len(indices)
    before, after = [(i - 1) % count for i in range(count)], [(i + 1) % count for i in range(count)]
    at = points.tolist()
    angle = angles.tolist()
    alive = [True] * count
    size = float(np.abs(points - points.mean()).max())
    slack = 1e-11 * size
    margin = 1e-6 * size
    from_left = sorted((point.real, point.imag, index) for index, point in enumerate(at))
    xs = [x for x, _, _ in from_left]

    def is_ear(a: complex, b: complex, c: complex) -> bool:
        if ((c - a).conjugate() * (b - a)).imag >= -slack * abs(c - a):
            return False
        # Only a point within the triangle's bounds can lie inside it.
        left, _, right = sorted((a.real, b.real, c.real))
        low, _, high = sorted((a.imag, b.imag, c.imag))
        low -= margin
        high += margin
        for _, y, index in from_left[bisect(xs, left - margin) : bisect(xs, right + margin)]:
            if low < y < high and alive[index] and at[index] not in (a, b, c):
                point = at[index]
                if on_left(c, a, point) and on_left(a, b, point) and on_left(b, c, point):
                    return False
        return True

    def on_left(start: complex, end: complex, point: complex) -> bool:
        return bool(((point - start) * ((end - start).conjugate() / abs(end - start))).imag >= -slack)

    def entry(b: int) -> tuple[int, int, int, int, int]:
        a = before[b]
        c = after[b]
        return round(1e9 * abs(angle[c] - angle[a])), round(1e9 * abs(at[c] - at[a])), a, b, c

    triangles: list[tuple[int, int, int]] = []
    while len(triangles) < count - 2:
        queue = sorted(entry(b) for b in range(count) if alive[b])
        done = len(triangles)
        while queue and len(triangles) < count - 2:
            _, _, a, b, c = heapq.heappop(queue)
            if alive[b] and (before[b], after[b]) == (a, c) and is_ear(at[a], at[b], at[c]):
                triangles.append((a, b, c))
                alive[b], after[a], before[c] = False, c, a
                heapq.heappush(queue, entry(a))
                heapq.heappush(queue, entry(c))
        if len(triangles) == done:
            raise unsound("an end face could not be meshed")
    return np.take(indices, triangles)
