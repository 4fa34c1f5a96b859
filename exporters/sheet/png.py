"""A shaded picture. It holds no record."""

from exporters.base.label import Label


def dumps(picture: bytes, label: Label) -> bytes:
    """The renderer gives a PNG already, since notebooks show it too."""
    return picture
