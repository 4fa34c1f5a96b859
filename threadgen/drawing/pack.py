"""Finding room on the paper for the views and tables."""

from collections.abc import Sequence

from threadgen.drawing.figure import Bounds

_VIEW_GAP = 5.0
_TABLE_GAP = 3.0


def _free(size: complex, space: Bounds, taken: Sequence[Bounds], gap: float, table: bool) -> Bounds | None:
    """The free place nearest the title block for a table, and nearest the upper left for a view."""
    width, height = size.real, size.imag
    left = space[0] + gap
    low = space[1] + gap
    right = space[2] - gap - width
    high = space[3] - gap - height
    xs = {left, right, *(x for box in taken for x in (box[2] + gap, box[0] - gap - width))}
    ys = {low, high, *(y for box in taken for y in (box[3] + gap, box[1] - gap - height))}
    places = [(x, y) for x in xs if left <= x <= right for y in ys if low <= y <= high]
    places.sort(key=lambda p: (p[1] - 0.45 * p[0], p[0]) if table else (0.1 * p[0] - p[1], p[0]))
    boxes = ((x, y, x + width, y + height) for x, y in places)
    near = gap - 1e-6
    return next(
        (a for a in boxes if not any(_beside(a, b, 0, near) and _beside(a, b, 1, near) for b in taken)), None
    )


def _beside(one: Bounds, other: Bounds, axis: int, gap: float) -> bool:
    """Whether two boxes share some of their range along an axis."""
    return one[axis] < other[axis + 2] + gap and other[axis] < one[axis + 2] + gap


def pack(
    space: Bounds, block: Bounds, views: Sequence[complex], tables: Sequence[complex]
) -> list[complex] | None:
    """The lower left corners for boxes of these sizes, views first; or None if they do not fit."""
    sizes = [*views, *tables]
    others = range(1, len(views))
    listed = range(len(views), len(sizes))
    by_area = sorted(range(1, len(sizes)), key=lambda index: -sizes[index].real * sizes[index].imag)
    for order in ([0, *listed, *others], [0, *others, *listed], [0, *by_area]):
        boxes = {-1: block}
        for index in order:
            table = index >= len(views)
            box = _free(sizes[index], space, list(boxes.values()), _TABLE_GAP if table else _VIEW_GAP, table)
            if not box:
                break
            boxes[index] = box
        else:
            _spread(space, boxes, len(views))
            return [complex(*boxes[index][:2]) for index in range(len(sizes))]
    return None


def _spread(space: Bounds, boxes: dict[int, Bounds], views: int) -> None:
    """Moves each view to the middle between its neighbours, again and again, which evens out the gaps."""
    for _ in range(6):
        for index in reversed(range(views)):
            for axis in (0, 1):
                own = boxes[index]
                row = [
                    b
                    for key, b in boxes.items()
                    if key != index and _beside(own, b, 1 - axis, _TABLE_GAP - 0.01)
                ]
                before = max([space[axis], *(b[axis + 2] for b in row if b[axis + 2] <= own[axis])])
                after = min([space[axis + 2], *(b[axis] for b in row if b[axis] >= own[axis + 2])])
                shift = (before + after - own[axis] - own[axis + 2]) / 2
                across, up = (0, shift) if axis else (shift, 0)
                boxes[index] = own[0] + across, own[1] + up, own[2] + across, own[3] + up
