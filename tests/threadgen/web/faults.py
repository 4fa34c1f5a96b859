"""Stand-ins for the work of a worker process, which imports them from here."""

import os
import time


def prepare(suffix):
    pass


def download(kind, suffix, values):
    from threadgen.web.tasks import Answer

    if values.get("name") == "crash":
        os._exit(9)
    if values.get("name") == "hang":
        time.sleep(600)
    return Answer(b"made", f"a{suffix}")
