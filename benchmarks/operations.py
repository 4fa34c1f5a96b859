"""Works on our parts as CadQuery's users do, one to three operations in a row, and judges each result.

    python benchmarks/operations.py [--count 2000] [--first 0] [--group ordinary] [--kind "cross hole"]

A result must be valid, give a closed STL, and have the volume that manifold3d finds for the same operation on
meshes. The objects that it came from must stay valid. One that fails is "silent"; an exception is "raised";
a crash or a hang is "lost". A seed stops at its first fault. `build(seed)` returns its shapes.

With `--plain` the subjects have no thread, so a fault there is the judge's or the kernel's own.
"""

import argparse
import itertools
import sys
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1]))

from benchmarks.operations_draws import GROUPS, random_case
from benchmarks.operations_judge import Verdict, build, capped_outcome, drawn, labels, outcome
from benchmarks.operations_subjects import SUBJECTS
from threadgen.workers import TimeLimitError, WorkerDiedError, Workers, cores

__all__ = ["build", "outcome", "random_case"]

WORDS = ("sound", "silent", "raised", "lost")
PATIENCE = 10_000
"""Seeds in a row that may fail to match."""


def chosen(first, count, group=None, kinds=()):
    """Seeds from `first` on that hold `count` operations, all in the group, and each of these kinds."""
    last = first
    for seed in itertools.count(first):
        if count <= 0:
            return
        if seed > last + PATIENCE:
            raise SystemExit("No seed has that group and those kinds.")
        case = random_case(seed)
        in_group = all(group in (None, step.group) for step in case.steps)
        if in_group and set(kinds) <= {kind for _, kind in labels(case)}:
            count -= len(case.steps)
            last = seed
            yield seed


def settled(future, seed, plain, spare):
    """The seed's verdicts. If its process was lost, shorter runs in a `spare` one find at which step."""
    try:
        return future.result()
    except (TimeLimitError, WorkerDiedError) as error:
        cause = "hung" if isinstance(error, TimeLimitError) else str(error)
    names = labels(random_case(seed))
    verdicts = []
    for steps in range(len(names) - 1):
        try:
            verdicts = spare.submit(capped_outcome, seed, steps, plain).result()
        except (TimeLimitError, WorkerDiedError):
            break
    return [*verdicts, Verdict(*names[len(verdicts)], "lost", cause)]


def table(counts):
    """Each group, and under it those of its kinds that had a fault."""
    lines = [f"{'':24}" + "".join(f"{word:>8}" for word in WORDS)]
    for group, kinds in {"subject": SUBJECTS, **GROUPS}.items():
        rows = {f"  {kind}": [counts[group, kind, word] for word in WORDS] for kind in kinds}
        total = [sum(column) for column in zip(*rows.values(), strict=True)]
        shown = {group: total} | {name: row for name, row in rows.items() if any(row[1:])}
        lines += [f"{name:24}" + "".join(f"{each:8}" for each in row) for name, row in shown.items()]
    return "\n".join(lines)


def main(words=None):
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=2000, help="operations to draw")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seeds", type=int, nargs="+", help="only these")
    parser.add_argument("--workers", type=int, default=cores())
    parser.add_argument("--seconds", type=float, default=120, help="the limit for one seed")
    parser.add_argument("--group", choices=GROUPS, help="only seeds whose operations are all of this group")
    parser.add_argument("--plain", action="store_true", help="the same on bars and tubes with no thread")
    kinds = [*SUBJECTS, *itertools.chain(*GROUPS.values())]
    parser.add_argument(
        "--kind", choices=kinds, action="append", default=[], metavar="KIND", help=", ".join(kinds)
    )
    arguments = parser.parse_args(words)
    seeds = arguments.seeds or chosen(arguments.first, arguments.count, arguments.group, arguments.kind)
    counts = Counter()
    pool = Workers(arguments.workers, arguments.seconds)
    spare = Workers(1, arguments.seconds)
    try:
        for seed, future in [
            (seed, pool.submit(capped_outcome, seed, plain=arguments.plain)) for seed in seeds
        ]:
            verdicts = settled(future, seed, arguments.plain, spare)
            counts.update(verdict[:3] for verdict in verdicts)
            group, _, word, fault = verdicts[-1]
            if fault:
                case = drawn(seed, len(verdicts) - 1, arguments.plain)
                print(f"seed {seed}: {word} ({group}): {fault} | {case}", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
        spare.shutdown(cancel_futures=True)
    print(table(counts))
    return any(word != "sound" for _, _, word in counts)


if __name__ == "__main__":
    raise SystemExit(main())
