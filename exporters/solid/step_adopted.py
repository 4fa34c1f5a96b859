"""The solids of a STEP file that OpenCascade wrote, copied into one of ours."""

import re

from exporters.solid.step_text import Entities

_ENTITY = re.compile(r"#(\d+)=([^;]*);")
_REFERENCE = re.compile(r"#(\d+)")
_SOLIDS = ("MANIFOLD_SOLID_BREP(", "BREP_WITH_VOIDS(")


def adopt_solids(entities: Entities, text: str) -> list[str]:
    """The reference to each. Only what they refer to comes along, and none of that holds a name."""
    bodies = dict(_ENTITY.findall("".join(text.partition("DATA;")[2].split())))
    solids = [number for number, body in bodies.items() if body.startswith(_SOLIDS)]
    references: dict[str, str] = {}

    def adopted(number: str) -> str:
        if number not in references:
            body = _REFERENCE.sub(lambda match: adopted(match[1]), bodies[number])
            references[number] = entities.add(body)
        return references[number]

    return [adopted(number) for number in solids]
