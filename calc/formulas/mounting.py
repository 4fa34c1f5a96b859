"""`Mounting`: the ends of a screw as a beam."""

from enum import StrEnum


class Mounting(StrEnum):
    """How the two ends of the span are held, from the weakest to the stiffest."""

    FIXED_FREE = "fixed-free"
    SUPPORTED_SUPPORTED = "supported-supported"
    FIXED_SUPPORTED = "fixed-supported"
    FIXED_FIXED = "fixed-fixed"
