"""The refusal to hand over a part that failed its own check."""

from catalog.base.errors import ThreadgenError


def unsound(finding: str) -> ThreadgenError:
    return ThreadgenError(
        f"The part failed its soundness check and was not returned: {finding}. This is a fault of threadgen, "
        "so please report it. A slightly different length may avoid it."
    )
