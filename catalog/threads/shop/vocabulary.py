"""The words of shops and parts lists, in English and German. A space in a pattern is optional, or a dash."""

import re
from functools import cache
from typing import Literal, NamedTuple

Kind = Literal[
    "break",  # between clauses: ",", "with" or "for"
    "negation",
    "noun",  # "screw" or "nut"
    "foreign",  # a thing that is not ours: "companion", which kits hold, "motor" or "other"
    "family",
    "size",  # figures, with the prefix of their form if they have one
    "name",  # a whole designation, such as a trade name
    "stock",
    "label",  # what a figure beside it measures
    "hand",
    "starts",
    "hint",  # that the thread is not the usual one of its size
    "suffix",  # a class or a standard, for the form's grammar
    "material",
    "field",  # of a part, as name=value
    "quantity",
    "kit",
    "filler",
    "unknown",
]


class Word(NamedTuple):
    kind: Kind
    value: str
    pattern: str
    family: str = ""
    """What it also tells of the thread: "ball", or "drive" for any that moves a load."""


_BALL = "ball|kugel (?:umlauf|gewinde|roll)?"
_LEAD = "lead|power|feed|jack|translation|leit|hub|gewinde|bewegungs|antriebs"
_SCREW = "screws?|spindles?|spindeln?"
_NUT = "nuts?|muttern?"
_COUNTS = {
    1: "one|single|ein",
    2: "two|double|dual|twin|zwei|doppel",
    3: "three|triple|drei",
    4: "four|quad|vier",
    5: "five|f(?:ü|ue)nf",
    6: "six|sechs",
    8: "eight|acht",
}
STARTS = "starts?|g(?:ä|ae|a)ngig(?:e[srn]?)?|g(?:ä|ae)nge"
_HAND = "hand(?:ed)?|thread(?:ed)?|gewinde|g(?:ä|ae)ngig(?:e[srn]?)?|steigend|drehend"
_OTHER_THINGS = (
    "brackets?|holders?|mounts?|mounting (?:flange|plate|kit)s?|adapt[eo]rs?|plates?|covers?|caps?|bellows?|"
    "collars?|spacers?|shims?|washers?|clamps?|traps?|seats?|carriers?|carriages?|guides?|rails?|belts?|"
    "pulleys?|gears?|knobs?|hand wheels?|handles?|cranks?|wipers?|seals?|grease|lubricants?|nipples?|"
    "fasteners?|bolts?|inserts?|taps?|dies?|wrench|spanner|tools?|jigs?|stabili[sz]ers?|wobble|guards?|"
    "bush(?:ing|es|ings)?|extrusions?|stand offs?|(?:lock|circ|retaining) (?:ring|lip)s?|"
    "(?:cap|set|grub|machine|wood|thumb|tapping|head|countersunk|socket|mounting|fixing) screws?|"
    "(?:lock(?:ing)?|jam|t|tee|slot|hammer|wing|cap|rivet|nyloc|nylock|thumb|sliding t) nuts?|"
    "[sbf]hcs|nylock?|schrauben?|halter(?:ung)?(?:en)?|aufnahmen?|platten?|winkel|abdeckung(?:en)?|"
    "faltenbalg|scheiben?|stellringe?|klemmringe?|riemen|schienen?|hand rad|kurbel|fett|bohrer|"
    "(?:sicherungs|kontern?|nut|hut|fl(?:ü|ue)gel|stopp?|hammer|wellen) muttern?|"
    "(?:smooth|linear|guide|tie|push) (?:rods?|shafts?)|"
    "nutensteine?|fr(?:ä|ae)s spindeln?|(?:router|milling|cooled) spindles?"
)
_UNLISTED_MATERIALS = (
    "ptfe|teflon|polymer(?:ic)?|pa (?:66|6\\.6|1[12])|nylon (?:66|6/6|6\\.6|1[12])|nylatron|"
    "uhmw(?: pe)?|hdpe|pvc|pps|pet|pc|asa|tpu|polyethylene|polycarbonate|resin|harz|iglidure?|iglide|"
    "turcite|kerkite|vesconite|titan(?:ium)?|zinc (?:alloy|die cast)|zamak|sintered|sinter|kupfer|"
    "wood(?:en)?|holz|ceramic|keramik|(?:3 d )?(?:printed|gedruckt(?:e[srn]?)?)"
)
_COMPANIONS = (
    "coupl(?:ers?|ings?)|bearings?|supports?|housings?|(?:pillow )?blocks?|"
    "kupplung(?:en)?|(?:kugel )?lager(?:ung)?|geh(?:ä|ae)use|b(?:o|ö)cke?"
)
_FILLER = (
    "a|an|the|of|in|to|is|by|per|each|only|new|type|size|sized|model|style|version|design|series|standard|"
    "thread(?:ed|s)?|precision|high|quality|class|grade|accuracy|fit|tolerance|linear|motion|metal|single|"
    "made (?:from|of)|material|diy|cnc|parts?|accessor(?:y|ies)|replacement|spare|machines?|router|mill|"
    "lathe|printers?|reprap|axis|axes|[xyz]|approx|ca|about|overall|total|stock|mm|metric size|"
    "(?:end )?machin(?:ed|ing)(?: ends?)?|ends?|fixed|floating|included|with holes|general purpose|"
    "der|die|das|im|ein|eine|aus|von|je|nach|typ|gewinde|"
    "werkstoff|pr(?:ä|ae)zisions?|genauigkeit|toleranz|"
    "achsen?|drucker|enden bearbeitung|bearbeitet|ausf(?:ü|ue)hrung|gr(?:ö|oe)(?:ß|ss)e|gesamt|"
    "(?:for|f(?:ü|ue)r)? 3 d(?: print(?:ers?|ing)| drucker)?|nema \\d\\d|ender \\d|cr 10s?|i3|"
    "(?:left|right|linke|rechte) (?:side|seite|[xyz](?: axis)?)|nuts? not included"
)

WORDS = (
    Word(
        "break",
        "with",
        r"with|w/|and|plus|incl(?:ud(?:ing|es)|\.)?|integrated|mit|und|inkl(?:usive|\.)?|samt",
    ),
    Word("break", "for", r"for|fits|suits?|compatible(?: with| to)?|passend(?: f(?:ü|ue)r| zu)?|f(?:ü|ue)r"),
    Word("break", ",", "or|oder"),
    Word("negation", "without", "without|w/o|no|ohne|keine?"),
    Word("negation", "not", "not|non|nicht"),
    Word("noun", "screw", f"(?:{_BALL}) (?:{_SCREW}|triebe?)", "ball"),
    Word("noun", "nut", f"(?:{_BALL}) (?:{_NUT})", "ball"),
    Word("noun", "screw", f"(?:{_LEAD}) (?:{_SCREW})", "drive"),
    Word("noun", "nut", f"(?:lead|spindel|leit|lauf) (?:{_NUT})", "drive"),
    Word("noun", "screw", f"{_SCREW}|rods?|threaded (?:bar|shaft)s?|all thread|studding|stangen?"),
    Word("noun", "nut", f"(?:mount )?(?:{_NUT})"),
    Word("field", "style=block", "nut blocks?|block nuts?|mutter(?:n)? block|block muttern?"),
    Word("foreign", "other", _OTHER_THINGS),
    Word("foreign", "companion", _COMPANIONS),
    Word("foreign", "motor", "(?:stepper )?motors?|steppers?|servos?|schritt motor(?:en)?"),
    Word("family", "Tr", "trapez(?:oid(?:al)?|e)?|trap(?=\\.)|tr|metric acme|acme metric"),
    Word("family", "Sq", "square thread(?:ed)?|flach gewinde"),
    Word("family", "Rd", "(?:round|knuckle) thread|rund gewinde"),
    Word("family", "S", "s(?:ä|ae)gen gewinde"),
    Word("family", "metric", "metric|metrisch(?:e[srn]?)?"),
    Word("label", "length", "(?:overall |total |gesamt )?(?:length|l(?:ä|ae)nge)|len|oal|l"),
    Word("label", "long", "long|lang(?:e[srn]?)?|lg"),
    Word("label", "lead", "lead|(?:gewinde )?steigung|ph|f(?:ü|ue)hrung"),
    Word("label", "lead", "(?:(?:travel|hub) )?(?:per|pro|/) (?:rev(?:olution)?|turn|umdrehung|u)"),
    Word("label", "pitch", "pitch|teilung|p"),
    Word("label", "tpi", "tpi|threads (?:per|/) in(?:ch)?"),
    Word(
        "label",
        "diameter",
        "ø|(?:out(?:er|side) )?dia(?:m(?:eter)?)?|od|d|(?:au(?:ß|ss)en |nenn)?durchmesser",
    ),
    Word("label", "bore", "bore|id|inner dia(?:meter)?|innen durchmesser"),
    Word("label", "flange_diameter", "flange (?:dia(?:meter)?|od|ø)|flansch (?:durchmesser|ø)"),
    Word("label", "body_diameter", "body (?:dia(?:meter)?|od|ø)|k(?:ö|oe)rper (?:durchmesser|ø)"),
    Word("label", "height", "height|tall|thick(?:ness)?|h(?:ö|oe)he|hoch|dick"),
    Word("label", "across_flats", "across flats|a/?f|sw|schl(?:ü|ue)sselweite"),
    Word("label", "other", "travel|stroke|hub|verfahrweg|(?:thread(?:ed)?|gewinde) (?:length|l(?:ä|ae)nge)"),
    Word("label", "other", "width|wide|breite|spacing|pcd|lochkreis"),
    Word("label", "other", "journals?|shanks?|shoulders?|zapfen|absatz"),
    Word("hint", "several", f"(?:multi(?:ple)?|mehr) (?:{STARTS})"),
    Word("hint", "fine", "fine(?: thread| pitch)?|fein(?: gewinde)?"),
    Word("hand", "left", rf"(?:left|links) (?:{_HAND})|left|links|lht?|l\.h\.?"),
    Word("hand", "right", rf"(?:right|rechts) (?:{_HAND})|right|rechts|rht?|r\.h\.?"),
    *(Word("starts", str(count), f"(?:{words}) (?:{STARTS})") for count, words in _COUNTS.items()),
    Word("field", "style=flange", "flanged?|flansch|round flanged?"),
    Word("field", "style=round", "round|cylindrical|rund(?:e[srn]?)?|zylindrisch(?:e[srn]?)?"),
    Word("field", "style=hex", "hex(?:agon(?:al)?)?|sechskant|6 kant"),
    Word("field", "style=square", "square|vierkant|4 kant"),
    Word("field", "design=long", "long (?:version|design|type)|lange ausf(?:ü|ue)hrung"),
    Word("field", "design=short", "short|kurz(?:e[srn]?)?"),
    Word("field", "holes=0", "(?:without|no) holes|ohne (?:bohrungen|l(?:ö|oe)cher)"),
    Word("field", "process=whirled", "whirled|gewirbelt(?:e[srn]?)?"),
    Word("field", "process=rolled", "(?:cold )?rolled|gerollt(?:e[srn]?)?"),
    Word("field", "quality=GK1", "gk 1"),
    Word("field", "quality=GK2", "gk 2"),
    Word(
        "field",
        "anti_backlash=",
        "(?:anti|zero|no) back lash(?:ed)?|back lash free|spring loaded|spielfrei(?:e[srn]?)?",
    ),
    Word("unknown", "material", _UNLISTED_MATERIALS),
    Word("unknown", "", "(?:ptfe|teflon|polymer) (?:coat(?:ed|ing)|beschichtet)"),
    Word("field", "double=", "double|doppel"),
    Word("kit", "", "kits?|sets?|satz|assembly|assy"),
    Word("filler", "", _FILLER),
)

JOINT = "\N{SOFT HYPHEN}"
"""What stands between the parts of a compound word."""
_JOINT = (
    r"(?<=[^\W\d][a-zäöüß]{2})(?=gewinde|spindel|mutter|flansch|geh(?:ä|ae)use|lager|halter|kupplung|bl?ock\b|"
    r"schraube|stange|aufnahme|platte|abdeckung|scheibe|bohrer|motor|bearbeitung|riemen|schiene)"
    r"|(?<=lager)(?=set|satz|einheit)|(?<=[a-z])(?=Nut|Screw|Mount|Holder|Block|Bracket|Housing)"
)


def parted(text: str) -> str:
    """With compound words taken apart, so that each part is a word of its own.

    >>> parted("Trapezgewindespindel, Spindelmuttergehäuse").replace(JOINT, "|")
    'Trapez|gewinde|spindel, Spindel|mutter|gehäuse'
    """
    capitals = re.sub(r"[A-ZÄÖÜ]{12,}", lambda found: found[0].lower(), text)
    return re.sub(_JOINT, JOINT, capitals)


@cache
def _compiled() -> list[tuple[Word, re.Pattern[str]]]:
    """Each alternative by itself, since the longest must win and not the first."""
    patterns = []
    for word in WORDS:
        for alternative in _alternatives(word.pattern):
            spaced = alternative.replace(" ", f"[ {JOINT}-]?")
            patterns.append((word, re.compile(rf"(?:{spaced})(?:(?<=[ø/])|(?![^\W\d]))", re.IGNORECASE)))
    return patterns


def _alternatives(pattern: str) -> list[str]:
    parts = [""]
    depth = 0
    for letter in pattern:
        depth += (letter == "(") - (letter == ")")
        if letter == "|" and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return parts


def word_at(text: str, start: int) -> tuple[Word, int] | None:
    """The longest word or phrase that begins there, and its end."""
    found = [(word, match.end()) for word, pattern in _compiled() if (match := pattern.match(text, start))]
    return max(found, key=lambda each: each[1], default=None)
