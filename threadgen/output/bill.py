"""A drive's bill of materials."""

from collections import Counter
from collections.abc import Iterable

from threadgen.drives.component import Component


def bill(pieces: Iterable[Component]) -> list[list[object]]:
    """The heading, and a row for each different piece."""
    rows: list[list[object]] = [["item", "quantity", "name", "material", "mass_kg", "order_text"]]
    counts = Counter((piece.name, piece.part) for piece in pieces)
    for number, ((name, part), count) in enumerate(counts.items(), 1):
        facts = [part.material, f"{part.mass:.4g}", part.order_text or ""] if part else ["", "", ""]
        rows.append([number, count, name, *facts])
    return rows
