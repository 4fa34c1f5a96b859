"""The makers' ranges as ready parts lists."""

from collections import defaultdict
from typing import Any

from catalog.makers import ball_screws
from catalog.makers.ball_nuts import ball_nuts
from catalog.makers.nuts import stock_nuts
from catalog.makers.screws import stock_screws

SCREW_LENGTH = 1000
"""In mm, where the user sets none."""


def series() -> dict[str, list[dict[str, Any]]]:
    """The rows of each series, by its name.

    >>> series()["kammerer-flange-nuts"][0]["style"]
    'flange'
    """
    lists: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for nut in stock_nuts():
        if (maker := str(nut.body.maker).lower()) != "generic":
            row = {"part": "nut", "thread": nut.thread, "style": nut.style, "design": nut.design}
            lists[f"{maker}-nuts"].append(row)
            lists[f"{maker}-{nut.style}-nuts"].append(row)
    for screw in stock_screws():
        for hand in screw.hands:
            row = {
                "part": "screw",
                "thread": screw.thread + "-LH" * (hand == "left"),
                "process": screw.process,
            }
            if screw.number:
                number = f"{screw.number} {hand[0].upper()}"
                row = {"part": "screw", "thread": number, "name": number}
            lists[f"{screw.maker.lower()}-screws"].append(row)
    for each in ball_nuts():
        fields = {"style": each.style, "turns": each.turns, "variant": each.variant}
        lists["kammerer-ball-nuts"].append({"part": "nut", "thread": each.thread, **fields})
    lists["kammerer-ball-screws"] = [
        {"part": "screw", "thread": each.thread} for each in ball_screws.listed()
    ]
    return dict(lists)
