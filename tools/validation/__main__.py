import argparse
import importlib
import pkgutil
import tempfile
import time
from pathlib import Path

from validation import comparisons
from validation.bench import ROOT, Bench
from validation.page import Page


def main() -> None:
    known = [module.name for module in pkgutil.iter_modules(comparisons.__path__)]
    parser = argparse.ArgumentParser(prog="tools/validate")
    parser.add_argument("--program", type=Path, required=True)
    parser.add_argument("--cache", type=Path, help="keeps the operators; by default they are built anew")
    parser.add_argument("names", nargs="*", metavar="NAME")
    arguments = parser.parse_args()
    for name in set(arguments.names) - set(known):
        parser.error(f"there is no comparison {name}; name some of {', '.join(known)}")
    for name in arguments.names or known:
        started = time.monotonic()
        page = Page(ROOT / "docs" / "validation.md", name)
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(arguments.program, Path(folder), arguments.cache or Path(folder) / "cache")
            importlib.import_module(f"validation.comparisons.{name}").write(bench, page)
        page.save()
        print(f"{name}: {time.monotonic() - started:.0f} s", flush=True)


main()
