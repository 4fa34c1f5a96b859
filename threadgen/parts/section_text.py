"""One section of an end as it is typed: its size, and then words that are its model's own fields."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, get_args

from catalog.base import units
from catalog.base.errors import InternalError, ThreadgenError, either, shown, unknown, within
from catalog.base.model import choices
from catalog.standards.wording import decimal, spaced_fractions
from catalog.threads import forms
from catalog.threads.thread import Thread
from threadgen.parts.sections import Journal, Relief, Section, Threaded

_FLAGS = re.IGNORECASE | re.ASCII
_UNITS = 'mm|cm|inches|inch|in|"'
"""Not m, which starts the fit m6."""
_NUMBER = r"(?:(?:\d+[ .-])?\d+/\d+|\d+(?:[.,]\d+)?|\.\d+)(?![\d/]|[.,]\d)"
_SIZE = rf"{_NUMBER}(?: ?(?:{_UNITS})(?![a-wyz]))?"
_FIT = r"[a-z]s?\d\d?(?![\d.])"
DIAMETER_SIGN = r"(?:Ø|d(?:ia(?:meter)?\.?)?) ?=? ?"
_CYLINDER = rf"(?:{DIAMETER_SIGN})?(?P<diameter>{_SIZE})(?: ?(?!x)(?P<fit>{_FIT}))? ?x ?(?P<length>{_SIZE})"
_WITH_LENGTH = rf"(?P<stem>.+?) ?x ?(?P<length>{_SIZE})(?P<suffix>[^x]*)"
_CODE = rf"(?:- ?)?([a-z] ?{_NUMBER} ?x ?{_NUMBER}|\S+)"
"""Such as h6, 4 or E0.6x0.3."""

_KINDS: dict[type[Section], str] = {Journal: "a journal", Threaded: "a thread", Relief: "a relief"}
_ALIASES = {"af": "across_flats", "undercut din 76": "undercut", "relief din 509": "relief"}
_ALIASES |= {"din 76": "undercut", "din 509": "relief"}
_PRISMS = {"square": 4, "hex": 6, "hexagon": 6}
_UNSAID = {"undercut": "A"}
"""The normal form of DIN 76."""
_HAND_OR_LENGTH = "Is L the hand or the length? Write LH, or leave it out."
_THINNEST_BARE = 3
"""A bare diameter below so many mm is more likely meant in inches."""
_SHORTEST_COARSE = 2
"""In pitches: after M20, a smaller number is a pitch and no length."""


class Typed:
    """A section that has been read. Its `ends` are as in the text: the inner one first."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.bare: list[str] = []
        """The sizes that have no unit."""
        self.inches = False
        self._fields: dict[str, Any] = {}
        kind, rest = self._opening(text)
        while rest := rest.lstrip():
            rest = self._take_word(kind, rest)
        self.section: Section = kind(**self._fields)
        if isinstance(self.section, Threaded) and _in_inches(self.section.thread) and self.bare:
            raise ThreadgenError(f"Is its length {self.bare[0]} mm or {self.bare[0]} in? Add the unit.")

    def _give(self, name: str, value: Any) -> None:
        if name in self._fields:
            raise ThreadgenError("It is given twice. Keep one, or put a comma between two sections.", name)
        self._fields[name] = value

    def _size(self, text: str) -> float:
        text = spaced_fractions(text)
        if not _unit(text):
            if "/" in text:
                text += " in"
            else:
                self.bare.append(text)
        self.inches |= _unit(text).lower().startswith(("in", '"'))
        return units.length(text)

    def _opening(self, text: str) -> tuple[type[Section], str]:
        """The kind of section, and the words after its size."""
        if found := re.match(r"relief(?![a-z]) ?", text, _FLAGS):
            rest = text[found.end() :]
            size = re.match(_CYLINDER, rest, _FLAGS)
            return Relief, self._cylinder(size) if size and not size["fit"] else rest
        size = re.match(_CYLINDER, text, _FLAGS)
        designation, words = _before_words(text)
        if size and not _is_inch_thread(designation[size.end() :], designation):
            return Journal, self._cylinder(size)
        if not (size or names_a_thread(text) or _is_inch_thread(designation, designation)):
            raise ThreadgenError(
                "This is no section. Write a journal like 20x27 h6, a thread like M20x1x20, or relief."
            )
        if re.search(r"\blength\b", words, _FLAGS) and _reads(designation):
            self._give("thread", _thread(designation))
            return Threaded, words
        designation = _longest_sound(designation)
        thread, length = _with_length(designation)
        self._give("thread", thread)
        self._give("length", self._size(length))
        return Threaded, text[len(designation) :]

    def _cylinder(self, size: re.Match[str]) -> str:
        """A unit after the length is that of the diameter too."""
        diameter = size["diameter"]
        if not _unit(diameter) and "/" not in diameter:
            diameter = f"{diameter} {_unit(size['length'])}".strip()
        self._give("diameter", self._size(diameter))
        self._give("length", self._size(size["length"]))
        if diameter in self.bare and self._fields["diameter"] < _THINNEST_BARE:
            raise ThreadgenError(f"Is the diameter {diameter} mm or {diameter} in? Add the unit.")
        if size["fit"]:
            self._give("fit", size["fit"])
        return size.string[size.end() :]

    def _take_word(self, kind: type[Section], text: str) -> str:
        """Reads one word with its value, and returns what follows."""
        text = self._in_full(kind, text)
        if not (found := _words().match(text)):
            if kind is Journal and (fit := re.match(rf"(?!x){_FIT}(?![^ ])", text, _FLAGS)):
                self._give("fit", fit[0])
                return text[fit.end() :]
            raise _unknown_word(kind, text)
        name = _by_spelling()[_squashed(found["word"])]
        if name in _PRISMS and kind is Journal:
            self._give("flats", _PRISMS[name])
            name = "across_flats"
        if name not in kind.model_fields:
            raise _misplaced(kind, name)
        with within(name):
            value, rest = self._value(kind, name, text[found.end() :])
        self._give(name, value)
        return rest

    def _in_full(self, kind: type[Section], text: str) -> str:
        """After a feature, a word such as offset or length is that feature's."""
        features = [
            name for name in self._fields if any(each.startswith(f"{name}_") for each in kind.model_fields)
        ]
        word = text.partition(" ")[0].lower()
        return (
            f"{features[-1]} {text}" if features and f"{features[-1]}_{word}" in kind.model_fields else text
        )

    def _value(self, kind: type[Section], name: str, text: str) -> tuple[Any, str]:
        field = kind.model_fields[name]
        leaves = [*_leaves(field.annotation), *field.metadata]
        if options := choices(field.annotation):
            one = f"(?:{'|'.join(options)})(?![^ /])"
            pattern = rf"{one}(?:[ /]{one})?" if name == "ends" else one
            if found := re.match(rf"(?:- ?)?({pattern})", text, _FLAGS):
                spelled = {option.lower(): option for option in options}
                return spelled.get(found[1].lower(), found[1]), text[found.end() :]
            if name in _UNSAID:
                return _UNSAID[name], text
            raise ThreadgenError(f"Write {either(options)} after it.")
        if bool in leaves:
            return True, text
        if any(getattr(each, "func", None) is units.length for each in leaves):
            angle = r"(?: ?x ?45(?:°| ?deg)?(?![^ ]))?" if name == "chamfer" else ""
            if found := re.match(rf"(?:{DIAMETER_SIGN})?({_SIZE}){angle}(?![^ ])", text, _FLAGS):
                return self._size(found[1]), text[found.end() :]
            raise ThreadgenError(f"Write one size after it{_instead(text)}.")
        found = re.match(_CODE, text, _FLAGS)
        if not found or _words().match(text):
            raise ThreadgenError(f"Write its value after it. {field.description}.")
        return found[1].replace(" ", ""), text[found.end() :]


def names_a_thread(text: str) -> bool:
    """Whether it starts as a designation does, be that sound or not."""
    claims = (form.find(text) for form in forms.FORMS.values())
    return any(found and not (found.start() and text[0].isalpha()) for found in claims)


def _unit(size: str) -> str:
    return size.lstrip("0123456789 .,/-")


def _thread(designation: str) -> Thread:
    forms.read(designation)  # a shop's wording would pass over the words that it does not know
    thread = Thread.parse(designation)
    if "," in designation and not thread.in_series:
        raise ThreadgenError(f"Is {designation} one thread? Then write it with a decimal point.")
    return thread


def _with_length(text: str) -> tuple[Thread, str]:
    """The length follows the last x. A hand or a class may stand before or after it."""
    found = re.fullmatch(_WITH_LENGTH, text, _FLAGS)
    designation = f"{found['stem']} {found['suffix'].strip()}".strip() if found else text
    if not found or (_reads(text) and not _is_coarse(designation, found["length"])):
        forms.read(text)
        raise ThreadgenError(f"The thread has no length. Add it, as in {text} x 20 mm.")
    if re.search(r"\bl\b", found["suffix"], _FLAGS):
        raise ThreadgenError(_HAND_OR_LENGTH)
    return _thread(designation), found["length"]


def _longest_sound(text: str) -> str:
    """The first words that give a thread and its length, so that an error names the word after them."""
    words = text.split(" ")
    for count in range(len(words), 0, -1):
        with suppress(ThreadgenError):
            _with_length(" ".join(words[:count]))
            return " ".join(words[:count])
    return text


def _reads(designation: str) -> bool:
    try:
        forms.read(designation)
    except InternalError:
        raise
    except ThreadgenError:
        return False
    return True


def _is_coarse(designation: str, length: str) -> bool:
    """M12x20 is the coarse thread, 20 long, as on a bolt."""
    with suppress(ThreadgenError):
        thread = _thread(designation)
        if thread.form.name == "M" and any(note.key == "pitch" for note in thread.assumed):
            return thread.starts == 1 and units.length(length) >= _SHORTEST_COARSE * thread.pitch
    return False


def _is_inch_thread(beyond_size: str, text: str) -> bool:
    """Such as 1/4-20 x 1 in, or 1/2x20 UNF x 1 in, which starts as a journal does."""
    if not beyond_size.strip():
        return False
    found = re.fullmatch(_WITH_LENGTH, text, _FLAGS)
    return _reads(text) or bool(found and _reads(f"{found['stem']} {found['suffix']}"))


def _in_inches(thread: Thread) -> bool:
    """A pipe thread is as usual on a part in millimetres."""
    return thread.inch and thread.form.name != "G"


def _before_words(text: str) -> tuple[str, str]:
    for space in re.finditer(" ", text):
        if re.search(r"\d", text[: space.start()]) and _words().match(text, space.end()):
            return text[: space.start()], text[space.end() :]
    return text, ""


def _leaves(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in get_args(annotation):
        yield from _leaves(inner)


def _names(kind: type[Section]) -> list[str]:
    return [name for name in kind.model_fields if name not in ("kind", "thread")]


def _spaced(name: str) -> str:
    return name.replace("_", " ")


def _squashed(word: str) -> str:
    return re.sub("[ _-]", "", word).lower()


@cache
def _meanings() -> Mapping[str, str]:
    """Each word, and the field or the prism that it names."""
    names = [*(name for kind in _KINDS for name in _names(kind)), *_PRISMS]
    return {_spaced(name): name for name in names} | _ALIASES


@cache
def _by_spelling() -> Mapping[str, str]:
    return {_squashed(word): name for word, name in _meanings().items()}


@cache
def _words() -> re.Pattern[str]:
    longest_first = sorted(_meanings(), key=len, reverse=True)
    words = "|".join(word.replace(" ", "[ _-]?") for word in longest_first)
    return re.compile(rf"(?P<word>{words})(?![a-z_]) ?[=:]? ?", _FLAGS)


def _instead(text: str) -> str:
    return f", not {shown(text.split()[0])}" if text else ""


def _unknown_word(kind: type[Section], text: str) -> ThreadgenError:
    word = text.split()[0]
    if re.match(_CYLINDER, text, _FLAGS) or names_a_thread(word) or re.match(r"x ?\d", text, _FLAGS):
        return ThreadgenError(f"{shown(word)} is one size too many. Put a comma between two sections.")
    if kind is Threaded and word.upper() == "L":
        return ThreadgenError(_HAND_OR_LENGTH)
    if kind is Relief:
        return ThreadgenError(
            f"Cannot use {shown(word)}. Write a groove like relief, relief 15x4 or relief length 4. "
            "A DIN 509 relief follows its journal with no comma."
        )
    return unknown("word", word, map(_spaced, _names(kind)))


def _misplaced(kind: type[Section], name: str) -> ThreadgenError:
    owners = [title for other, title in _KINDS.items() if name in other.model_fields] or [_KINDS[Journal]]
    text = f"{shown(_spaced(name))} is a word of {either(owners)}, not of {_KINDS[kind]}."
    if name == "relief":
        return ThreadgenError(f"{text} Write undercut, or put a comma before a groove of its own.")
    others = [_spaced(each) for each in _names(kind) if each not in ("diameter", "length")]
    return ThreadgenError(f"{text} Use {either(others)}." if others else text)


def text_of(section: Section) -> str:
    """In millimetres, with the fields that were given."""
    given = {
        name: value
        for name, value in section.given().items()
        if name != "kind" and value != type(section).model_fields[name].default
    }
    words = ["relief"] if isinstance(section, Relief) else []
    if isinstance(section, Threaded):
        thread = given.pop("thread")
        if not (_reads(thread.designation) and Thread.parse(thread.designation) == thread):
            raise ThreadgenError("A thread with a profile of your own has no text.")
        unit = " mm" if _in_inches(thread) else ""
        times = "x" if re.fullmatch(r"[A-Za-z]+[\d.]+x[\d.]+", thread.designation) else " x "
        words.append(f"{thread.designation}{times}{_written(given.pop('length'))}{unit}")
    elif section.diameter and section.length:
        unit = " mm" if section.diameter < _THINNEST_BARE else ""
        words.append(f"{_written(given.pop('diameter'))}x{_written(given.pop('length'))}{unit}")
    for name, value in given.items():
        if name == "fit":
            words.append(value)
        elif value is True:
            words.append(_spaced(name))
        else:
            words.append(f"{_spaced(name)} {_written(value)}")
    return " ".join(words)


def _written(value: object) -> str:
    if isinstance(value, tuple):
        return "/".join(dict.fromkeys(value))
    return decimal(value, 12) if isinstance(value, float) else str(value)
