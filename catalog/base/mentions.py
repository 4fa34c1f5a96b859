"""Texts that name an input. They hold it as Python does, in backticks, and each front end respells it."""

import re
from collections.abc import Callable

Speller = Callable[[str, str | None], str]
"""Takes a field's path, such as nut.length, and any value: a name, or True or False."""

_MENTION = re.compile(r"""`([a-z_]+(?:\.[a-z_]+)?)(?:="?([\w., -]+)"?)?`""")
_ASIDE = re.compile(r" \(`([a-z_.]+)`\)")
_YES_OR_NO = {"True": "yes", "False": "no"}


def respelled(text: str, speller: Speller) -> str:
    """
    >>> respelled('Give `span`, or use `self_locking=False`.', in_words)
    'Give the span, or use self-locking: no.'
    """

    def aside(found: re.Match[str]) -> str:
        """One that would only repeat the sentence's own words is left out."""
        return "" if speller(found[1], None) == in_words(found[1], None) else found[0]

    return _MENTION.sub(lambda found: speller(found[1], found[2]), _ASIDE.sub(aside, text))


def words(name: str) -> str:
    """
    >>> words("self_locking"), words("nut.length"), words("pv_limit")
    ('self-locking', 'nut length', 'pV limit')
    """
    return re.sub("[._]", " ", name.replace("self_", "self-").replace("pv_", "pV_"))


def as_given(value: str) -> str:
    """As a form or a cell takes it."""
    return _YES_OR_NO.get(value, value)


def in_words(path: str, value: str | None) -> str:
    return f"{words(path)}: {as_given(value)}" if value else f"the {words(path)}"


def in_python(path: str, value: str | None) -> str:
    if value is None:
        return path
    return f"{path}={value}" if value in _YES_OR_NO else f'{path}="{value}"'


def in_toml(path: str, value: str | None) -> str:
    if value is None:
        return path
    return f"{path} = {value.lower()}" if value in _YES_OR_NO else f'{path} = "{value}"'


def sentences(text: str) -> list[str]:
    """Each of a text once."""
    return list(dict.fromkeys(filter(None, re.split(r"(?<=[.?]) (?=[A-Z])", text.strip()))))
