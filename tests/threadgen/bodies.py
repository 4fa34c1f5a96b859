"""A body for each kind of face, cut and join, and a short part of each thread family."""

import math
from functools import cache

from catalog.profile import Piece
from threadgen import Drive, Journal, Nut, Screw
from threadgen.body import Body
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.keyway import Keyway
from threadgen.body.cuts.port import Port
from threadgen.body.cuts.prism import Prism
from threadgen.body.cuts.slab_hole import SlabHole

QUARTER = math.pi / 2
BAR = (0, 6, 6 + 20j, 20j)
TUBE = (2, 6, 6 + 20j, 2 + 20j)
CHAMFERED = (0, 6, 6 + 18j, 4 + 20j, 20j)
STEPPED = (0, 5, 5 + 10j, 7 + 10j, 7 + 20j, 20j)
BLOCK = Prism((20 + 8j, -20 + 8j, -20 - 8j, 20 - 8j), 0, 20)
AROUND_BLOCK = (4, BLOCK.blank, BLOCK.blank + 20j, 4 + 20j)

PLAIN = {
    "undercut": Body(
        (0, 6, 6 + 8j, 5 + 8j, 4 + 9j, 4 + 11j, 6 + 13j, 6 + 20j, 20j),
        arcs=(Piece(5 + 8j, 4 + 9j, -QUARTER),),
    ),
    "rounded edges": Body(
        (2 + 1j, 3, 5, 6 + 1j, 6 + 19j, 5 + 20j, 2 + 20j),
        arcs=(Piece(2 + 1j, 3, QUARTER), Piece(5, 6 + 1j, QUARTER), Piece(6 + 19j, 5 + 20j, QUARTER)),
    ),
    "face groove": Body((0, 6, 6 + 20j, 5 + 20j, 5 + 18j, 4 + 18j, 3 + 20j, 20j)),
    "centre holes": Body((5j, 1 + 4.4j, 1 + 2j, 2, 6, 6 + 20j, 2 + 20j, 2 + 17j, 17j)),
    "point": Body((0, 6, 6 + 10j, 16j)),
    "flat on a chamfer": Body(CHAMFERED, cuts=(Flats(1, 10, 10, 20),)),
    "flats through a chamfer": Body(CHAMFERED, cuts=(Flats(2, 7, 10, 20),)),
    "flats that touch a chamfer's end": Body(CHAMFERED, cuts=(Flats(2, 8, 10, 20),)),
    "flat a hair inside a chamfer's end": Body(CHAMFERED, cuts=(Flats(1, 8 - 2e-7, 10, 20),)),
    "flat a hair outside a chamfer's end": Body(CHAMFERED, cuts=(Flats(1, 8 + 2e-7, 10, 20),)),
    "flat that touches a step": Body(STEPPED, cuts=(Flats(1, 10, 10, 20),)),
    "flats that touch and end on a chamfer": Body(CHAMFERED, cuts=(Flats(3, 8 - 1e-7, 19, 20),)),
    "flats that end on a chamfer": Body(CHAMFERED, cuts=(Flats(3, 8.5, 19, 20),)),
    "square with corners on the chamfer": Body(CHAMFERED, cuts=(Flats(4, 7.5, 10, 20),)),
    "hexagon that grazes the bar": Body(BAR, cuts=(Flats(6, 6 * math.sqrt(3) + 1e-9, 10, 20),)),
    "flats amid a bar": Body(BAR, cuts=(Flats(2, 10, 5, 15),)),
    "flats below a step": Body(STEPPED, cuts=(Flats(2, 8, 10, 20),)),
    "flats that touch a step": Body(STEPPED, cuts=(Flats(2, 10, 10, 20),)),
    "flats that cross": Body(STEPPED, cuts=(Flats(4, 8.5, 0, 10), Flats(6, 8.5, 10, 20))),
    "keyway": Body(BAR, cuts=(Keyway(6, 4, 2.5, 3, 17),)),
    "port": Body(TUBE, cuts=(Port(6, 3, 2, 10, 0.6 + 0.8j),)),
    "counterbore": Body(BAR, cuts=(Hole(3, 2, 4, 20), Hole(3, 4, 0, 4))),
    "holes that cross": Body(
        AROUND_BLOCK, cuts=(BLOCK, Hole(12, 5, 0, 20), SlabHole(12, 10, 6, -8, 8, (5,)))
    ),
}


@cache
def threaded():
    supported = Drive(Screw("SFU1605", 300, bottom="BK12", top="FF12"), Nut("SFU1605"))
    housings = {piece.name: piece.body for piece in supported.components(None) if piece.kind == "support"}
    parts = {
        "trapezoidal": Screw("Tr20x4", 14),
        "two starts, left": Screw("Tr20x8(P4)-LH", 16, ends="blunt,square"),
        "ACME": Screw("1/2-10 ACME", 8, bore=4),
        "square": Screw("Sq20x4", 10),
        "saw-tooth": Screw("S20x4", 10),
        "round": Screw("Rd20x1/8", 8),
        "metric": Screw("M10", 4),
        "ball screw": Screw("KGT16x5", 12),
        "machined": Screw(
            "Tr20x4",
            50,
            bottom=[Journal(12, 20, keyway=12)],
            top=[Journal(12, 20, chamfer=1, flats=4, across_flats=10, flats_length=12)],
        ),
        "grooves and holes": Screw(
            "Tr30x6",
            60,
            bottom="14x8 relief F, 10x14 cross hole 3",
            top="12x5 relief E, M12x1x6 undercut B, M8x0.75x4.5 undercut B",
            centre_holes="A1,B1",
        ),
        "flange nut": Nut("Tr20x4", style="flange", length=16),
        "hex nut": Nut("S20x4", style="hex", length=12, ends="blunt"),
        "block nut": Nut("T8x8", style="block"),
        "ball nut": Nut("SFU1605"),
    }
    return {name: part.body for name, part in parts.items()} | housings
