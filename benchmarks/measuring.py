"""Timing, and printing Markdown tables."""

import statistics
import subprocess
import time


def timed(function, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def run(*command):
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout


def row(*cells):
    print(f"| {' | '.join(cells)} |", flush=True)


def head(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))
