"""Cutting a text into typed pieces. Nothing is decided here that depends on another piece."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from catalog import materials
from catalog.base.errors import ThreadgenError
from catalog.base.units import plain
from catalog.makers.ball_nuts import BallNut
from catalog.makers.catalog import CATALOG
from catalog.makers.screws import stock_screws
from catalog.standards.metric_form import MetricForm
from catalog.threads import forms
from catalog.threads.shop import stock
from catalog.threads.shop.figures import LARGEST_COUNT, Figure, chain_at
from catalog.threads.shop.vocabulary import JOINT, STARTS, Kind, parted, word_at

FOOTNOTE = re.compile(r"[¹²³⁰⁴-⁹†‡®™]+|\[\^?\d{1,2}\]")
# Patterns that a plain designation does not need stay text, to be compiled when they are first used.
_MARKUP = r"(?i)(?:https?://|www\.)\S+|</?[a-z]{1,6}>|\\[a-z]+\{?|[{}`]|[$€£] ?\d+[.,]\d\d\b"
_PIECES = r"pcs?|pieces?|packs?|pk|off|ea|sets?|st(?:ü|ue)ck|stk|stck"
_SHOPS = r"mcmaster(?:-carr)?|art(?:ikel)?|item|part|sku|p/?n|ref"
_OTHER_UNITS = r"kg|(?<=\d\d)g|k?n|nm|lbf?s?|v|k?w|rpm|deg|grad|hrc|eur|usd"
_SUPPORT = r"(?:[BFE][KF])"

# Each is tried before the vocabulary. The value is a template over the pattern's groups.
_PATTERNS: tuple[tuple[Kind, str, str], ...] = (
    ("break", "with", r"[+&]"),
    ("break", ",", r"[,;|¦•()\[\]【】]|(?<= )-(?= )"),
    ("name", r"\g<0>", r"[\d./]+-[\d./]+P-[\d./]+L(?![a-z])"),
    ("suffix", r"\g<0>", r"(?:dw|fr)[ =]*\d*\.?\d+(?: ?mm)?"),
    ("starts", r"\1", rf"(\d{{1,3}})[ -]?(?:{STARTS})\b"),
    ("starts", r"\1", r"(?:starts?|gangzahl|g(?:ä|ae)nge) ?[:=] ?(\d{1,3})\b"),
    ("quantity", r"\1", rf"(?:x ?)?(\d{{1,4}})[ -]?(?:{_PIECES})\b"),
    ("quantity", r"\1", r"(?:qty|quantity|menge|anzahl|(?:pack|set|lot) of)[.: ]*(\d{1,4})\b"),
    ("quantity", r"\1", r"(\d{1,3})(?: ?x(?= ?[^\W\d]|[ ,)]*$|[,)]| ?\d+(?:[ -]\d)?/\d| \d{4}\b)|x(?= ))"),
    ("quantity", r"\1", r"^(\d\d?)(?= (?!\d{3}\b|\d{3}mm|\d+/|x|-|mm|cm|m\b|in|ft|tpi|lead|pitch))"),
    ("field", r"holes=\1", r"(\d\d?)[ -]?(?:(?:mounting )?holes?|loch|l(?:ö|oe)cher|bohrungen)\b"),
    ("field", r"bottom=\1\3;top=\2\3", rf"({_SUPPORT}) ?/? ?({_SUPPORT})[ -]?(\d\d?)(?!\d)"),
    ("field", r"bottom=\1\2", r"([BFE]K)[ -]?(\d\d?)(?!\d)"),
    ("field", r"top=\1\2", r"([BFE]F)[ -]?(\d\d?)(?!\d)"),
    ("field", r"quality=C\1", r"C(10|\d)(?![\d.]|[a-z]{2})"),
    ("filler", "", rf"(?:{_SHOPS})\b[ .-]*(?:n[or]\b)?[.:# ]*\d{{4}}[\w-]*"),
    ("filler", "", r"#? ?(?:\d{6}|\d{4,5}[a-z]\d{2,3}\b)[\w-]*|#\d{3}[\w-]*"),
    ("filler", "", r"(?<=[(\[])\d{5}(?=[)\]])|B0\w{8}\b|(?<=[a-z]):\d\d?$"),
    ("unknown", "", r'(?<=A[124]-)[578]0\b|(?:8\.8|1[02]\.9)\b(?! ?(?:"|[cm]?m\b|in|ft|x|lead|pitch))'),
    ("unknown", "", rf"\d[\d.,]* ?(?:[°%€$]|(?:{_OTHER_UNITS})\b)"),
)  # fmt: skip
_OF_A_BALL_SCREW: tuple[tuple[Kind, str, str], ...] = (
    ("field", r"quality=\1", r"([PT]\d\d?)\b(?![.,]\d| ?x ?\d)"),
    ("field", r"turns=\1", r"(\d{1,3})[ -]?(?:turns|circuits?|uml(?:ä|ae)ufe)\b"),
    ("field", r"flange_shape=\1", r"flange ([ABC]|none)\b"),
    ("field", r"variant=\1", r"variant (\w)\b"),
)
_STANDARD = r"(?i)(?:din|iso|asme|ansi|bs) ?b?\d+(?:\.\d)?(?![\d.])"
_TRADE_NAME = r"(?i)[a-z]+[ .-]?\d(?:[\w./()-]|,(?=\d)| ?x ?(?=\d)| (?=\d/|[a-z]{3,6}\b))*"
_CODE = re.compile(r"[^\W_]+(?:[-./]\w+)*")


class Piece(NamedTuple):
    kind: Kind
    value: str
    text: str
    """As it was typed."""
    figures: tuple[Figure, ...] = ()
    family: str = ""
    """What it tells of the thread: a form's role, or a word's family."""
    ending: str = " "
    """A space, a dash, or nothing where the next piece belongs to the same word."""

    @property
    def is_figure(self) -> bool:
        return self.kind == "size" and not self.value and len(self.figures) == 1

    @property
    def of_balls(self) -> bool:
        return self.family in ("ball", "rolling")


def joined(pieces: Iterable[Piece]) -> str:
    return "".join(piece.text + piece.ending for piece in pieces).strip(" -")


@lru_cache(maxsize=4096)
def pieces_of(text: str) -> tuple[Piece, ...]:
    """
    >>> [(each.kind, each.text) for each in pieces_of("2x T8x8 brass nut*")]
    [('quantity', '2x'), ('size', 'T8x8'), ('material', 'brass'), ('noun', 'nut')]
    """
    cleaned = _cleaned(text)
    pieces = tuple(_scan(cleaned, ball=False))
    # P5 is a pitch and T7 a thread, but those of a ball screw are its classes.
    return tuple(_scan(cleaned, ball=True)) if any(each.of_balls for each in pieces) else pieces


def _cleaned(text: str) -> str:
    text = re.sub(r"<br ?/?>|\n", " ; ", FOOTNOTE.sub(" ", text))
    text = plain(re.sub(_MARKUP, " ", text).replace("_", " "))
    text = re.sub(r'(?<=[\d"m])(?:\*| \* )(?=\d)|[×✕]|(?<=[\d ])[хХ](?=[\d ])', "x", text)
    text = re.sub("[Øø⌀∅Φφ]", " ø", text.replace("*", " "))
    text = re.sub(r"\(P ?(\d[\d.]*) ?x ?(\d)\)", r"(P\1, \2 starts)", text, flags=re.IGNORECASE)
    text = re.sub(r"(?<=\d )in (?=(\S+))", _preposition, text, flags=re.IGNORECASE)
    return parted(" ".join(text.split()))


def _preposition(found: re.Match[str]) -> str:
    """In "Tr20x4 in bronze" the 4 is not in inches."""
    is_one = found[1].lower() == "stock" or _material_at(found.string, found.end())
    return "of " if is_one else found[0]


def _scan(text: str, ball: bool) -> Iterator[Piece]:
    at = 0
    last = None
    while at < len(text):
        piece = _piece_at(text, at, ball, last)
        at += len(piece.text) if piece else 1
        if piece:
            last = piece
            following = text[at : at + 1]
            glued = following == JOINT or following.isalnum()
            ending = "" if glued else "-" if following == "-" else " "
            yield piece._replace(text=piece.text.replace(JOINT, ""), ending=ending)


def _piece_at(text: str, at: int, ball: bool, last: Piece | None) -> Piece | None:
    """None for a space or a mark that means nothing."""
    if text[at] == " ":
        return None
    material = _material_at(text, at)
    for kind, value, pattern in _patterns(ball):
        if not material and (found := pattern.match(text, at)):
            return Piece(kind, found.expand(value), found[0])
    if number := stock.number_at(text, at):
        return Piece("stock", number, number, family="drive")
    known = filter(None, (material, _suffix_at(text, at), _word_at(text, at, ball), _form_at(text, at, ball)))
    piece = max(known, key=lambda each: len(each.text), default=None)
    if piece and piece.text.lower() == "x" and (figure := _figures_at(text, at, last)):
        return figure
    return piece or _figures_at(text, at, last) or _unknown_at(text, at)


@cache
def _patterns(ball: bool) -> list[tuple[Kind, str, re.Pattern[str]]]:
    rows = (*_PATTERNS, *_OF_A_BALL_SCREW) if ball else _PATTERNS
    return [(kind, value, re.compile(pattern, re.IGNORECASE)) for kind, value, pattern in rows]


def _word_at(text: str, at: int, ball: bool) -> Piece | None:
    name = re.compile(r"[^\W\d]+(?:-[^\W\d]+)?\b").match(text, at)
    for spelling in (name[0], name[0].partition("-")[0]) if name else ():
        if ball and spelling.lower() in (*CATALOG.series(BallNut), *CATALOG.aliases(BallNut)):
            return Piece("field", f"series={spelling.lower()}", spelling)
        if spelling.lower() in _makers():
            return Piece("filler", "", spelling)
    if not (found := word_at(text, at)):
        return None
    word, end = found
    # The L of L300 is a word, and the A of A8 is none.
    if word.kind != "label" and end - at < 3 and text[end : end + 1].isdigit() and text[at] not in "xX":
        return None
    if word.kind == "label" and (colon := re.compile(r"\.? ?[:=]").match(text, end)):
        end = colon.end()
    return Piece(word.kind, word.value, text[at:end], family=word.family)


@cache
def _makers() -> set[str]:
    return {screw.maker.lower() for screw in stock_screws()}


def _material_at(text: str, at: int) -> Piece | None:
    """The longest run of words that names one. A bare 420 is as likely to be a length as a steel."""
    if not text[at : at + 1].isalnum():
        return None
    run = re.compile(r"(?:[\w.+ -]|,(?=\d{4}\b)){1,30}").match(text, at)
    assert run
    ends = [found.end() for found in re.finditer(r"[^\W_]+", run[0])]
    for name in (run[0][:end] for end in reversed(ends)):
        figure = re.fullmatch(r"[\d ]+|\d\d+[.,]\d+|\d[.,]\d{1,3}|[a-z] \d+", name, re.IGNORECASE)
        if not figure and materials.is_listed(name):
            return Piece("material", name, name)
    return None


@cache
def _suffixes() -> tuple[set[str], set[str]]:
    """The classes and the standards of all forms, in lower case and without spaces."""
    every = forms.FORMS.values()
    classes = {name.lower() for form in every for name in form.internal_classes + form.external_classes}
    standards = {name for form in every for name in (form.standard or "", *form.other_standards)}
    return classes, {name.replace(" ", "").lower() for name in standards}


def may_be_a_class(word: str) -> bool:
    return word.lower() in _suffixes()[0] or (
        len(word) < 3 and word.lower() not in ("x", "y", "z", "of", "in")
    )


def _suffix_at(text: str, at: int) -> Piece | None:
    classes, standards = _suffixes()
    if found := re.compile(_STANDARD).match(text, at):
        known = found[0].replace(" ", "").lower().replace("ansi", "asme") in standards
        return Piece("suffix" if known else "unknown", found[0], found[0])
    found = re.compile(r"\d[a-h]\b", re.IGNORECASE).match(text, at)
    return Piece("suffix", found[0], found[0]) if found and found[0].lower() in classes else None


def _form_at(text: str, at: int, ball: bool) -> Piece | None:
    """What a form claims: its prefix with a size, a trade name, or the name of an inch form."""
    rest = text[at:]
    claims = [(form, found) for form in forms.FORMS.values() if (found := form.find(rest))]
    claims = [(form, found) for form, found in claims if not found.start() and found.end()]
    if not claims:
        return None
    form, found = max(claims, key=lambda claim: claim[1].end())
    sized = re.match(r"[ .-]?\.?\d", rest[found.end() :])
    if isinstance(form, MetricForm) and form.role != "rolling":
        figures, end = chain_at(rest, found.end() + (rest[found.end()] in " .-"), prefixed=True)
        glued = re.match(r"[^\W\d]\d|[a-km-oqs-z]\b", rest[end:], re.IGNORECASE) and len(figures) < 2
        return Piece("size", found[0], rest[:end], figures, form.role) if figures and not glued else None
    if form.inch and not (sized and found.end() == 1):
        whole = not rest[found.end() : found.end() + 1].isalpha() or rest[found.end() :][:2].lower() == "lh"
        return Piece("family", found[0], found[0], family=f"inch {form.role}") if whole else None
    name = _trade_name(rest, found.end())
    return Piece("name", name, name, family=form.role)


def _trade_name(text: str, least: int) -> str:
    """The longest start of the text that the forms read. Failing that the shortest, for their refusal."""
    found = re.match(_TRADE_NAME, text)
    run = found[0] if found else text[:least]
    ends = [
        each.end() for each in re.finditer(r"\d+(?:[.,]\d+|/\d+)?|[^\W\d]+|\)", run) if each.end() >= least
    ]
    for end in reversed(ends):
        # The L of SFU1605-L300 is no hand, and the 4 of SFU1605-4mm no count.
        if not re.match(r"(?i)L ?[-=:]? ?\d|\d ?(?:[cm]?m|pcs)\b", text[end - 1 :]):
            with suppress(ThreadgenError):
                forms.read(text[:end])
                return text[:end]
    stem = re.match(r"\D+[\d.]+(?: ?x ?[\d.]+)?", text, re.IGNORECASE)
    return text[: max(least, stem.end() if stem else 0)]


def _figures_at(text: str, at: int, last: Piece | None) -> Piece | None:
    mark = re.compile(r"(?:[x#] ?)?", re.IGNORECASE).match(text, at)
    assert mark
    # In P7x500 the label has the first figure alone.
    labelled = last and last.kind == "label" and last.value in ("lead", "pitch") and not mark[0]
    figures, end = chain_at(text, mark.end(), most=1 if labelled else 9)
    glued = text[end - 1].isdigit() and re.match(
        r"(?!C\d|x ?\d|[lp]\b|[lr]h|tpi|[a-z]{4}|un)[^\W\d]", text[end:], re.I
    )
    if not figures or glued:
        return None
    first = figures[0]
    before = text[:at]
    if mark[0].startswith("#"):
        first = first._replace(number=f"#{first.number}")
    elif mark[0]:
        of_the_size = before.rstrip().endswith(")") or (last and last.kind in ("name", "size", "suffix"))
        bare = first.number.isdigit() and not (first.unit or figures[1:])
        if bare and not of_the_size and first.value <= LARGEST_COUNT:
            return Piece("quantity", first.number, text[at:end])
        first = first._replace(joint="x" if of_the_size else "-")
    elif re.search(r"\S-$", before):
        first = first._replace(joint="-")
    elif re.search(r", ?-$|[<>~±] ?$", before):
        first = first._replace(unit="")  # a negative size or a limit is no size of ours, so it is asked about
    return Piece("size", "", text[at:end], (first, *figures[1:]))


def _unknown_at(text: str, at: int) -> Piece | None:
    """A word, or a whole code with digits in it."""
    if not (found := _CODE.match(text, at)):
        return None
    word = re.match(r"[^\W\d]+(?![\w]|-\d)", found[0])
    return Piece("unknown", "", word[0] if word else found[0])
