"""How large or small a request may be. All lie beyond real use, and are checked before memory is spent."""

DIAMETER = (1.0, 2000.0)
PITCH = (0.1, 1000.0)
LENGTH = (0.01, 20_000.0)
MESH_TOLERANCE = (0.0005, 10.0)
"""Least and greatest, in mm."""

STARTS = 100
LEAD_PER_DIAMETER = 50
TURNS = 20_000
"""Pitches along one thread."""
PIECES = 160_000
"""Lines and arcs of the profile along one thread, which only a custom profile reaches."""
PROFILE_POINTS = 100
HOLES = 100
SECTIONS = 50
"""At one end of a screw."""
INPUT_BYTES = 20_000_000
"""Of a job file or a parts list."""
TRIANGLES = 20_000_000

ROWS = 100_000
"""Of a parts list."""
WORKERS = 1024
BATCH_SECONDS = 900
"""For one row of a batch."""

WEB_TURNS = 4000
WEB_TRIANGLES = 2_000_000
"""Of a download. The server is shared, so it allows less than the command line."""
WEB_SECONDS = 60
WEB_WAITING = 16
"""Downloads that may queue for a worker, and as many previews."""
WEB_QUERY_BYTES = 8000
WEB_CACHE_BYTES = 64_000_000
