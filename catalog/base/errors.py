"""The one error family, and the wording that its messages share."""

from collections.abc import Iterable
from difflib import get_close_matches


class ThreadgenError(ValueError):
    """Input that cannot be used, or a part that cannot be made.

    The message names the value, the cause and what would work. `field` is the dotted path of the input at
    fault, where there is one.
    """

    design_failed = False
    """True where the input was sound, but no design passes its checks."""

    def __init__(self, reason: str, field: str | None = None) -> None:
        super().__init__(reason, field)
        self.reason = reason
        self.field = field

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}" if self.field else self.reason


def either(options: Iterable[object]) -> str:
    """
    >>> either(["round", "flange", "hex"])
    'round, flange or hex'
    """
    *others, last = map(str, options)
    return f"{', '.join(others)} or {last}" if others else last


def unknown(kind: str, name: object, known: Iterable[str], field: str | None = None) -> ThreadgenError:
    """The error for a name that is not in a list, with the nearest matches.

    >>> print(unknown("style", "flang", ["round", "flange"]))
    Unknown style 'flang'. Did you mean flange?
    """
    spelled = {option.casefold(): option for option in known}
    near = get_close_matches(str(name).casefold()[:100], spelled, n=3)
    advice = (
        f"Did you mean {either(spelled[n] for n in near)}?" if near else f"Use {either(spelled.values())}."
    )
    return ThreadgenError(f"Unknown {kind} {shown(name)}. {advice}", field)


def shown(value: object) -> str:
    """A user's value as a message quotes it: escaped, and cut short when long."""
    text = "a huge number" if isinstance(value, int) and value.bit_length() > 200 else repr(value)
    return text if len(text) <= 80 else f"{text[:77]}..."
