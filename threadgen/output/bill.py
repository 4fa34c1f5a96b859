"""A drive's bill of materials."""

from collections import Counter
from collections.abc import Sequence

from threadgen.drives.component import Component
from threadgen.drives.loose import loose_parts
from threadgen.parts import Screw


def bill(pieces: Sequence[Component]) -> list[list[object]]:
    """The heading, and a row for each different piece. Keys and circlips come last."""
    rows: list[list[object]] = [["item", "quantity", "name", "material", "mass_kg", "order_text", "size_mm"]]
    counts = Counter((piece.name, piece.part, piece.size, piece.material) for piece in pieces)
    for screw in (piece.part for piece in pieces if isinstance(piece.part, Screw)):
        counts.update((each.name, None, each.size, "") for each in loose_parts(screw))
    for number, ((name, part, size, material), count) in enumerate(counts.items(), 1):
        facts = [f"{part.mass:.4g}", part.order_text or ""] if part else ["", ""]
        rows.append([number, count, name, material, *facts, size])
    return rows
