import os
import signal
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def address():
    """Of a real `threadgen serve`."""
    command = [sys.executable, "-m", "threadgen", "serve", "--port", "0", "--workers", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().split()[-1]
        finally:
            # Windows cannot send Ctrl-C to one process alone, so there the server gets no clean exit.
            server.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGINT)
    assert server.returncode == 0 or os.name == "nt"
