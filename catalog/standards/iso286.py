"""Fits of plain cylinders."""

import string
from functools import cache

from catalog.base.tables import in_band
from catalog.standards.sizes import Limits

_GRADES = {
    **dict.fromkeys("abc", range(8, 14)),
    **dict.fromkeys(("d", "e", "f", "g", "h", "js"), range(4, 15)),
    "j": range(5, 8),
    "k": range(4, 14),
    **dict.fromkeys("mnprsu", range(4, 10)),
    "H": range(4, 15),
    "P": range(8, 10),
}


@cache
def fits() -> list[str]:
    """Those of shafts are in lower case."""
    return [f"{letters}{number}" for letters, numbers in _GRADES.items() for number in numbers]


def grade(size: float, number: int) -> float | None:
    """The standard tolerance IT1 to IT14, in mm. Beyond the table (500 mm) there is none.

    >>> grade(20, 5)
    0.009
    """
    return next((float(row[f"IT{number}"]) / 1000 for row in in_band("iso286_grades", size)), None)


def limits(size: float, fit: str) -> Limits:
    """Limits of a size in a tolerance class. Beyond the table there are none.

    >>> limits(25, "j6")
    Limits(basic=25, min=24.996, max=25.009)
    """
    letters = fit.rstrip(string.digits)
    number = int(fit.removeprefix(letters))
    if not (width := grade(size, number)):
        return Limits(size)
    row = {**in_band("iso286_deviations", size)[0], **in_band("iso286_fine_deviations", size)[0]}
    if letters == "js":
        lower = -width / 2
    elif letters == "k" and number > 7:
        lower = 0
    else:
        deviation = float(row.get(fit) or row[letters.lower()]) / 1000
        lower = deviation - width if letters.lower() <= "h" else deviation
    if letters.isupper():  # a hole mirrors the shaft of its letter
        lower = -lower - width
    return Limits(size, round(size + lower, 9), round(size + lower + width, 9))
