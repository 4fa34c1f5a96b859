"""The texts that order a listed sliding screw or nut. `reading` reads them back."""

from catalog import materials
from catalog.makers.nuts import Design, stock_nut
from catalog.makers.screws import compact, screws_of
from catalog.threads.thread import Thread


def nut_text(
    thread: Thread, style: str, design: Design, material: str, holes: int | None = None
) -> str | None:
    """The order text of a nut with the catalogue's dimensions, or None when no maker lists it.

    >>> nut_text(Thread.parse("Tr20x4"), "flange", "short", "CC493K")
    'Flanged nut Tr 20x4, right-hand, made from RG7, short'
    """
    name = materials.material(material).name
    nut = stock_nut(style, design, thread.form.name, thread.diameter, thread.pitch, thread.starts)
    if not (
        nut
        and nut.row.order_name
        and nut.row.thread_class == thread.internal_class
        and name in nut.row.materials
        and holes in (None, 0, nut.body.holes)
    ):
        return None
    phrases = [f"{nut.row.order_name} {_size(thread)}", f"{thread.hand}-hand", f"made from {name}", design]
    if nut.body.holes and holes == 0:
        phrases.append("without holes")
    return ", ".join(phrases)


def screw_text(
    thread: Thread, material: str, process: str, quality: str | None = None, length: float | None = None
) -> str | None:
    """The order text or stock number of a screw, or None when no maker lists it that long.

    >>> screw_text(Thread.parse("Tr30x6-LH"), "C45", "whirled", "GK1", 1200)
    'Whirled screw Tr 30x6, left-hand, made from C45, GK1, 1200 mm long'
    >>> screw_text(Thread.parse("Tr20x8(P4)"), "AISI 316", "rolled")
    'KAM 20 B R'
    """
    name = materials.material(material).name
    grade = quality and compact(quality)
    for screw in screws_of(thread.form.name):
        if (
            (screw.diameter, screw.pitch, screw.lead) == (thread.diameter, thread.pitch, thread.lead)
            and screw.thread_class == thread.external_class
            and screw.process == process
            and thread.hand in screw.hands
            and name in screw.materials
            and grade in (None, *(each.name for each in screw.qualities))
            and not (length and screw.lengths and length > max(screw.lengths))
        ):
            break
    else:
        return None
    if screw.number:
        phrases = [f"{screw.number} {thread.hand[0].upper()}"]
    else:
        phrases = [
            f"{process.capitalize()} screw {_size(thread)}",
            f"{thread.hand}-hand",
            f"made from {name}",
        ]
        if grade:
            phrases.append(grade)
    if length:
        phrases.append(f"{length:.10g} mm long")
    return ", ".join(phrases)


def _size(thread: Thread) -> str:
    """Such as Tr 20x4: with a space, and without class or hand."""
    form = thread.form
    return f"{form.name} {form.stem(thread.size).removeprefix(form.name)}"
