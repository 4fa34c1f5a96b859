"""A page as SVG at its true size, with searchable text and the record in its metadata."""

import math
from collections import defaultdict
from html import escape
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.label import Label
from exporters.base.page import (
    CAP_HEIGHT,
    FONT,
    NARROWING,
    Arc,
    Layer,
    Line,
    Page,
    Stroke,
    in_font,
    printable,
    strokes,
)

_OPEN = '<metadata id="threadgen-record">'
_CLOSE = "</metadata>"


def dumps(page: Page, label: Label) -> bytes:
    layers: dict[Layer, list[str]] = defaultdict(list)
    for view, mark in page.by_view():
        named = f' data-view="{view}" ' if view else " "
        for stroke in strokes([mark]):
            layers[stroke.layer].append(_element(stroke, page.height).replace(" ", named, 1))
    width, height = f"{page.width:g}", f"{page.height:g}"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}" font-family="{FONT}, Arial, Liberation Sans, sans-serif" '
        'stroke-linecap="round" stroke-linejoin="round" text-rendering="geometricPrecision">',
        f"<title>{escape(printable(label.name))}</title>",
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
    ]
    for layer, elements in layers.items():
        dashes = f' stroke-dasharray="{" ".join(map(str, layer.dashes))}"' if layer.dashes else ""
        style = f'fill="none" stroke="#000" stroke-width="{layer.width}"{dashes}'
        lines += [f'<g class="{layer.name.lower()}" {style}>', *elements, "</g>"]
    return "\n".join([*lines, _OPEN + record_text.encode(label.record) + _CLOSE, "</svg>\n"]).encode()


def _element(stroke: Stroke, top: float) -> str:
    def xy(point: complex) -> str:
        return f"{point.real:.3f} {top - point.imag:.3f}"

    if isinstance(stroke, Line):
        path = "M" + "L".join(map(xy, stroke.points))
        return f'<path d="{path}Z" fill="#000" stroke="none"/>' if stroke.filled else f'<path d="{path}"/>'
    if isinstance(stroke, Arc):
        halves = (f"A{stroke.radius:.3f} {stroke.radius:.3f} 0 0 0 {xy(stroke.at(end))}" for end in (0.5, 1))
        return f'<path d="M{xy(stroke.at(0))}{"".join(halves)}"/>'
    turn = f" rotate({-math.degrees(stroke.angle):.2f})" if stroke.angle else ""
    anchor = {0: "start", 0.5: "middle", 1: "end"}[stroke.align]
    fitted = f' textLength="{stroke.width / NARROWING:.2f}" lengthAdjust="spacingAndGlyphs"'
    return (
        f'<text transform="translate({xy(stroke.at)}){turn} scale({NARROWING} 1)" text-anchor="{anchor}" '
        f'font-size="{stroke.height / CAP_HEIGHT:.2f}" fill="#000" stroke="none"'
        f"{'' if in_font(stroke.text) else fitted}>{escape(stroke.text, quote=False)}</text>"
    )


def read_record(file: BinaryIO) -> Any:
    _, mark, text = record_text.tail(file).rpartition(_OPEN.encode())
    if not mark:
        raise record_text.foreign()
    text, mark, _ = text.partition(_CLOSE.encode())
    if not mark:
        raise record_text.damaged()
    return record_text.decode(text)
