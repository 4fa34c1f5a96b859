"""Makes small, random faults in the sizing code and prints those that the tests do not catch.

    python benchmarks/mutate.py --seed 1 --count 300

Options that are not listed by --help go to pytest. It needs the dev extra, and a system that can fork.

No file is changed. As a module is imported, each chosen expression gets a switch between itself and its
fault. One run with every switch off finds which tests reach which fault. Then each fault is switched on in a
forked process, which runs those tests until one fails or the budget is spent. So the share caught is a lower
bound, and may differ a little between runs; `--budget inf` gives the exact one.
"""

import argparse
import ast
import copy
import importlib
import os
import random
import signal
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

import pytest
from _pytest.config import _prepareconfig
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parent.parent
TESTS = ("tests/calc", "calc")
LIBRARIES = ("hypothesis.strategies", "numpy", "pint", "pydantic.main")
SWAPS: dict[type, tuple[type, ...]] = {
    ast.Add: (ast.Sub,),
    ast.Sub: (ast.Add,),
    ast.Mult: (ast.Div,),
    ast.Div: (ast.Mult,),
    ast.Pow: (ast.Mult,),
    ast.And: (ast.Or,),
    ast.Or: (ast.And,),
    ast.Lt: (ast.GtE, ast.LtE),
    ast.LtE: (ast.Gt, ast.Lt),
    ast.Gt: (ast.LtE, ast.GtE),
    ast.GtE: (ast.Lt, ast.Gt),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


@dataclass
class Mutant:
    path: Path
    original: ast.expr
    fault: ast.expr
    on: bool = False
    reached: bool = False
    tests: list[str] = field(default_factory=list)
    """Those that reach it."""

    def __str__(self) -> str:
        place = f"{self.path.relative_to(ROOT)}:{self.original.lineno}"
        return f"{place}: {ast.unparse(self.original)}  ->  {ast.unparse(self.fault)}"


def faults(node: ast.expr) -> Iterator[ast.expr]:
    """What could stand in this expression's place."""
    match node:
        case ast.BinOp(left, operator, right) if type(operator) in SWAPS:
            yield ast.BinOp(left, SWAPS[type(operator)][0](), right)
            yield left
            if isinstance(operator, ast.Add | ast.Mult):
                yield right
        case ast.BoolOp(connective, values):
            yield ast.BoolOp(SWAPS[type(connective)][0](), values)
        case ast.Compare(left, comparisons, others):
            for index, comparison in enumerate(comparisons):
                for swap in SWAPS[type(comparison)]:
                    yield ast.Compare(left, [*comparisons[:index], swap(), *comparisons[index + 1 :]], others)
        case ast.UnaryOp(ast.Not() | ast.USub(), operand):
            yield operand
        case ast.Call(ast.Name(name), arguments, keywords) if name in OPPOSITES:
            yield ast.Call(ast.Name(OPPOSITES[name], ast.Load()), arguments, keywords)
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value) | float(value)):
            whole = isinstance(value, int) and value < 10
            yield ast.Constant(value + 1 if whole or not value else type(value)(value * 1.1))


def changes(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each expression with each of its faults, leaving out messages, annotations and patterns."""
    if isinstance(node, ast.JoinedStr | ast.Raise | ast.Assert | ast.pattern):
        return
    if isinstance(node, ast.expr):
        yield from ((node, fault) for fault in faults(node))
    if isinstance(node, ast.If | ast.IfExp) and not isinstance(node.test, ast.Compare | ast.UnaryOp):
        yield node.test, ast.UnaryOp(ast.Not(), node.test)
    annotations = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in annotations:
            yield from changes(child)


class Importer(ast.NodeTransformer):
    """Imports the mutants' modules with a switch at each fault."""

    def __init__(self, trees: dict[Path, ast.Module], mutants: list[Mutant]) -> None:
        self.mutants = mutants
        self.switches: dict[ast.AST, list[tuple[int, ast.expr]]] = {}
        for number, mutant in enumerate(mutants):
            self.switches.setdefault(mutant.original, []).append((number, copy.deepcopy(mutant.fault)))
            # The trees are about to be rewritten, and the mutant must still print as it was.
            mutant.original, mutant.fault = copy.deepcopy((mutant.original, mutant.fault))
        self.code = {
            str(path): compile(ast.fix_missing_locations(self.visit(tree)), path, "exec")
            for path, tree in trees.items()
        }

    def visit(self, node: ast.AST) -> Any:
        result: Any = self.generic_visit(node)
        for number, fault in self.switches.get(node, ()):
            switch = ast.Call(ast.Name("__switch__", ast.Load()), [ast.Constant(number)], [])
            result = ast.copy_location(ast.IfExp(switch, fault, result), node)
        return result

    def switch(self, number: int) -> bool:
        mutant = self.mutants[number]
        mutant.reached = True
        return mutant.on

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path)
        if not spec or spec.origin not in self.code:
            return None
        code, switch = self.code[spec.origin], self.switch

        class Loader(SourceFileLoader):
            def exec_module(self, module: ModuleType) -> None:
                vars(module)["__switch__"] = switch
                exec(code, vars(module))

        spec.loader = Loader(name, spec.origin)
        return spec


def forked(work: Callable[[], bool], seconds: float) -> str:
    """Whether the tests that `work` runs all pass, in a process of their own."""
    sys.stdout.flush()
    if not (child := os.fork()):
        passed = False
        try:
            silence = os.open(os.devnull, os.O_WRONLY)
            os.dup2(silence, sys.stdout.fileno())
            os.dup2(silence, sys.stderr.fileno())
            signal.alarm(round(seconds))
            passed = work()
        finally:
            os._exit(0 if passed else 1)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return {0: "survived", -signal.SIGALRM: "timed out"}.get(code, "caught")


def passes(test: pytest.Item) -> bool:
    # A doctest empties its namespace as it ends, and needs it for the next run.
    namespace = test.dtest.globs if isinstance(test, pytest.DoctestItem) else {}
    saved = dict(namespace)
    reports = runtestprotocol(test, log=False)
    namespace.update(saved)
    return not any(report.failed for report in reports)


def collect(options: list[str], modules: list[str]) -> dict[str, pytest.Item]:
    """Imports the code and the tests afresh, and leaves pytest's session open to run them one by one."""
    for name in [name for name, module in sys.modules.items() if is_ours(module)]:
        del sys.modules[name]
    for name in modules:
        importlib.import_module(name)
    config = _prepareconfig([*TESTS, "-qq", "-s", "--tb=no", "-p", "no:cacheprovider", *options])
    config._do_configure()
    session = pytest.Session.from_config(config)
    config.hook.pytest_sessionstart(session=session)
    session.perform_collect()
    if session.testsfailed:
        sys.exit("The tests cannot be collected. Run pytest to see why.")
    return {test.nodeid: test for test in session.items}


def is_ours(module: ModuleType) -> bool:
    file = Path(vars(module).get("__file__") or "/")
    return file.is_relative_to(ROOT) and not file.is_relative_to(sys.prefix) and file != Path(__file__)


def survey(tests: dict[str, pytest.Item], mutants: list[Mutant]) -> dict[str, float]:
    """Notes which tests reach each mutant, and gives the seconds that each test takes."""
    seconds = {}
    for name, test in tests.items():
        for mutant in mutants:
            mutant.reached = False
        start = time.process_time()
        if not passes(test):
            sys.exit(f"{name} fails without any fault.")
        seconds[name] = time.process_time() - start
        for mutant in mutants:
            if mutant.reached:
                mutant.tests.append(name)
    return seconds


def affordable(names: list[str], seconds: dict[str, float], budget: float) -> list[str]:
    """The tests that fit the budget. The function that has had the least time goes next."""
    spent: dict[str, float] = {}
    turn = {}
    for name in sorted(names, key=seconds.__getitem__):
        function = name.partition("[")[0]
        turn[name] = spent[function] = spent.get(function, 0) + seconds[name]
    chosen = []
    for name in sorted(names, key=turn.__getitem__):
        chosen.append(name)
        budget -= seconds[name]
        if budget < 0:
            break
    return chosen


def trial(mutant: Mutant | None, names: list[str], tests: Callable[[], dict[str, pytest.Item]]) -> bool:
    if mutant:
        mutant.on = True
    found = tests()
    return all(passes(found[name]) for name in names)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0], allow_abbrev=False)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="how many faults to try")
    parser.add_argument("--budget", type=float, default=4, help="seconds of tests for each fault")
    parser.add_argument("--source", default="calc", help="the folder or file to put faults in")
    arguments, options = parser.parse_known_args()

    source = ROOT / arguments.source
    paths = [source] if source.is_file() else sorted(source.rglob("*.py"))
    trees = {path: ast.parse(path.read_bytes()) for path in paths}
    every = [Mutant(path, *change) for path, tree in trees.items() for change in changes(tree)]
    if not every or arguments.count < 1:
        parser.error("There is nothing to mutate. Check --source and --count.")
    mutants = random.Random(arguments.seed).sample(every, min(arguments.count, len(every)))
    mutants.sort(key=lambda mutant: (mutant.path, mutant.original.lineno))
    sys.meta_path.insert(0, Importer(trees, mutants))

    dotted = (".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths)
    afresh = partial(collect, options, [name.removesuffix(".__init__") for name in dotted])
    tests = afresh()
    at_import = [mutant.reached for mutant in mutants]
    seconds = survey(tests, mutants)

    # A test that cannot run twice would seem to catch every fault.
    names = affordable(list(tests), seconds, 2 * arguments.budget)
    if any(forked(partial(trial, None, names, each), 600) != "survived" for each in (tests.copy, afresh)):
        sys.exit("The tests fail without any fault when they are run again.")

    outcomes: Counter[str] = Counter()
    for mutant, early in zip(mutants, at_import, strict=True):
        # A fault that acts during the import, such as a constant's, may show in any test.
        names = affordable(list(tests) if early else mutant.tests, seconds, arguments.budget)
        work = partial(trial, mutant, names, afresh if early else tests.copy)
        outcome = forked(work, 10 + 3 * sum(seconds[name] for name in names))
        outcomes[outcome] += 1
        if outcome == "survived":
            print(mutant if names else f"{mutant}  (never reached)")
    caught = len(mutants) - outcomes["survived"]
    print(f"Seed {arguments.seed}, {len(every)} possible faults, {len(tests)} tests.")
    share = caught / len(mutants)
    print(f"Caught {caught} of {len(mutants)} ({share:.1%}), {outcomes['timed out']} by time-out.")


if __name__ == "__main__":
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch
        for library in LIBRARIES:
            importlib.import_module(library)
        sys.pycache_prefix = scratch
        main()
