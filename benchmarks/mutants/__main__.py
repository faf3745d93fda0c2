"""`make mutants`. Each fault is tried in a forked process, so the files on disk are never changed.

It fails under 95 % caught, or where the survivors are not just those that `survivors.toml` explains.
"""

import importlib.machinery
import multiprocessing
import os
import signal
import sys
import tomllib
from multiprocessing.connection import wait
from pathlib import Path

import pytest

from benchmarks.mutants.faults import Fault, list_faults
from tests.kit.jobs import ROOT, strip

_GATE, _TESTS = ROOT / "onboard" / "safety", ROOT / "tests" / "onboard" / "safety"
_LEAST_CAUGHT_PCT = 95
_LONGEST_S = 120  # a fault that makes the tests hang is caught
_WORKERS = 2


def _run_tests(fault: Fault | None) -> None:
    """Exits with pytest's status. The tests of the faulty file go first, and the slow ones last."""
    assert not any(name.startswith("onboard") for name in sys.modules), "the fault would not be loaded"
    load = importlib.machinery.SourceFileLoader.get_code

    def load_faulty(loader: importlib.machinery.SourceFileLoader, name: str) -> object:
        return compile(fault.source, loader.path, "exec") if Path(loader.path) == fault.path else load(loader, name)

    if fault:
        importlib.machinery.SourceFileLoader.get_code = load_faulty
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        os.dup2(sys.stdout.fileno(), sys.stderr.fileno())
    signal.alarm(_LONGEST_S)
    own = f"test_{fault.path.name}" if fault else ""
    files = sorted(_TESTS.glob("test_*.py"), key=lambda path: (path.name != own, path.name == "test_as_wired.py"))
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    sys.exit(
        pytest.main(["-xq", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-W", "ignore", *map(str, files)])
    )


def _find_survivors(faults: list[Fault | None]) -> list[Fault | None]:
    waiting, running, survivors = faults[::-1], {}, []
    while waiting or running:
        while waiting and len(running) < _WORKERS:
            process = multiprocessing.get_context("fork").Process(target=_run_tests, args=(fault := waiting.pop(),))
            process.start()
            running[process.sentinel] = process, fault
        for ended in wait(list(running)):
            process, fault = running.pop(ended)
            process.join()
            if process.exitcode == 0:
                survivors.append(fault)
    return survivors


def main(names: list[str]) -> int:
    """Tries the files of the gate with these names, or all of them."""
    strip()  # planned once, before any fork
    if not _find_survivors([None]):
        print("The tests fail with no fault put in.")
        return 1
    paths = [path for path in sorted(_GATE.glob("*.py")) if not names or path.stem in names]
    faults = [fault for path in paths for fault in list_faults(path)]
    reasons = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))
    explained = {(path.stem, change) for path in paths for change in reasons.get(path.stem, {})}
    survivors = sorted(_find_survivors(faults))
    for one in survivors:
        reason = reasons.get(one.path.stem, {}).get(one.change, "NOT EXPLAINED")
        print(f"{one.path.name}:{one.line}: {one.change}\n    {reason}")
    found = {(one.path.stem, one.change) for one in survivors}
    for name, change in sorted(explained - found):
        print(f"{name}.py: explained, but no longer survives: {change}")
    caught_pct = 100 * (1 - len(survivors) / len(faults))
    print(f"{len(faults) - len(survivors)} of {len(faults)} faults caught: {caught_pct:.1f} %")
    return 0 if caught_pct >= _LEAST_CAUGHT_PCT and found == explained else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
