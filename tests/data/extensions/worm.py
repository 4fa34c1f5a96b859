"""A made-up family with flanks of 20°, written like Wm20x4."""

from catalog.standards.metric_form import MetricForm
from catalog.standards.sizes import Dimensions, Limits, Side, ThreadSize


def _dimensions(size: ThreadSize) -> Dimensions:
    middle = Limits(size.diameter - size.pitch / 2)
    screw = Side(Limits(size.diameter), middle, Limits(size.diameter - 1.2 * size.pitch))
    nut = Side(Limits(size.diameter + 0.2 * size.pitch), middle, Limits(size.diameter - size.pitch))
    return Dimensions(screw, nut)


FORMS = (
    MetricForm(
        name="Wm",
        family="worm",
        pattern="wm",
        flanks=(20, 20),
        dimensions=_dimensions,
        series=lambda: ((20, 4), (30, 6)),
    ),
)
