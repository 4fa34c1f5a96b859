"""`Note`: what a user is told beside a result. Code tells notes apart by key, never by their words."""

from collections.abc import Iterable, Iterator
from typing import Literal, Self

Audience = Literal["designer", "shop", "fitter", "buyer"]


class Note(str):
    """A text with a `key`, and the `audience` that it is for. The designer is shown all of them.

    A part's sheet has only those for the shop, and an assembly's only those for the fitter.

    >>> note = Note("hole-count", "Six holes are assumed.", "buyer")
    >>> note, note.key
    ('Six holes are assumed.', 'hole-count')
    """

    key: str
    audience: Audience
    parts: "tuple[Note, ...]" = ()
    """Of a note that was joined from several."""

    def __new__(cls, key: str, text: str, audience: Audience = "designer") -> Self:
        note = super().__new__(cls, text)
        note.key = key
        note.audience = audience
        return note

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.key, str(self)

    def followed_by(self, other: "Note") -> "Note":
        """One note of both texts, each of which keeps its audience."""
        joined = Note(self.key, f"{self} {other}", self.audience)
        joined.parts = self, other
        return joined


def addressed_to(notes: Iterable[Note], *audiences: Audience) -> Iterator[str]:
    """What these audiences are told of each note."""
    for note in notes:
        if told := [part for part in note.parts or (note,) if part.audience in audiences]:
            yield " ".join(told)
