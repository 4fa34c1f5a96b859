"""What files are called."""

from exporters.base.files import file_stem
from threadgen.parts import Part

_IN_A_STEM = ("style", "design", "turns", "variant", "process", "material", "length")


def default_stem(part: Part) -> str:
    """Of the files of a part that has no name.

    >>> from threadgen import Screw
    >>> default_stem(Screw(thread="Tr20x8(P4)", length=100))
    'tr20x8-p4-screw-100'
    """
    given = part.given()
    values = (given[name] for name in _IN_A_STEM if given.get(name))
    words = (f"{value:g}" if isinstance(value, int | float) else value for value in values)
    return file_stem(" ".join([part.thread.designation, part.part, *words]))
