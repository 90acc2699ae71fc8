"""Prints the table of docs/performance.md. A benchmark is a module here with a `figures` function."""

import sys
from importlib import import_module
from pathlib import Path

NAMES = sorted(path.stem for path in Path(__file__).parent.glob("[!_]*.py") if path.stem != "measure")

if __name__ == "__main__":
    print("| figure | measured | target | detail |\n| --- | --- | --- | --- |")
    missed = False
    for name in sys.argv[1:] or NAMES:
        for figure in import_module(f"benchmarks.{name}").figures():
            print(figure, flush=True)
            missed |= not figure.met
    sys.exit(missed)
