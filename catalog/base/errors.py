"""The one error family, and the wording that its messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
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


class InternalError(ThreadgenError):
    """A fault of threadgen, such as a solid that fails its own check. Bad input never raises it."""


class KernelError(ThreadgenError, ImportError):
    """CadQuery is needed, and is missing or broken."""


def unsound(finding: str) -> InternalError:
    """The refusal to hand over a part that failed its own check."""
    return InternalError(
        f"The part failed its soundness check and was not returned: {finding}. This is a fault of threadgen, "
        "so please report it. A slightly different length may avoid it."
    )


@contextmanager
def within(name: str) -> Iterator[None]:
    """Puts a field's name before that of any error in the input."""
    try:
        yield
    except (InternalError, KernelError):
        raise
    except ThreadgenError as error:
        path = ".".join(filter(None, (name, error.field)))
        raise ThreadgenError(error.reason, path or None) from None


def either(options: Iterable[object]) -> str:
    """
    >>> either(["round", "flange", "hex"])
    'round, flange or hex'
    """
    *others, last = map(str, options)
    return f"{', '.join(others)} or {last}" if others else last


def near_matches(name: object, known: Iterable[str]) -> list[str]:
    """The few known names that may have been meant, in any case."""
    spelled = {option.casefold(): option for option in known}
    return [spelled[match] for match in get_close_matches(str(name).casefold()[:100], spelled, n=3)]


def unknown(kind: str, name: object, known: Iterable[str], field: str | None = None) -> ThreadgenError:
    """The error for a name that is not in a list, with the nearest matches.

    >>> print(unknown("style", "flang", ["round", "flange"]))
    Unknown style 'flang'. Did you mean flange?
    """
    options = {option.casefold(): option for option in known}.values()
    if near := near_matches(name, options):
        advice = f"Did you mean {either(near)}?"
    else:
        advice = f"Use {either(options)}."
    return ThreadgenError(f"Unknown {kind} {shown(name)}. {advice}", field)


def shown(value: object) -> str:
    """A user's value as a message quotes it: escaped, and cut short when long."""
    text = "a huge number" if isinstance(value, int) and value.bit_length() > 200 else repr(value)
    return text if len(text) <= 80 else f"{text[:77]}..."
