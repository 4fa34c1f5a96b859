"""Fits of plain cylinders."""

from catalog.base.tables import in_band, table
from catalog.standards.sizes import Limits


def fits() -> list[str]:
    return list(table("iso286")[0])[2:]


def limits(size: float, fit: str) -> Limits:
    """Limits of a size in a tolerance class. Beyond the table (315 mm) there are none.

    >>> limits(25, "j6")
    Limits(basic=25, min=24.996, max=25.009)
    """
    for row in in_band("iso286", size):
        upper, lower = (int(deviation) / 1000 for deviation in row[fit].split("/"))
        return Limits(size, round(size + lower, 9), round(size + upper, 9))
    return Limits(size)
