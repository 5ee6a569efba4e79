"""Runs mypy on the built-in exercises, whose folders' names are not those of Python packages."""

import shutil
import sys
from pathlib import Path

from mypy import api

from tdgen.exercise.folders import BUILT_IN

# Always the same place, so that mypy's cache serves the next run.
COPIES = Path(".mypy_cache", "exercises")


def main() -> int:
    shutil.rmtree(COPIES, ignore_errors=True)
    originals = {}
    for file in BUILT_IN.rglob("exercise.py"):
        package = COPIES / "_".join(("template", *file.parent.relative_to(BUILT_IN).parts)).replace("-", "_")
        shutil.copytree(file.parent, package)
        (package / "__init__.py").touch()
        originals[package] = file.parent
    report, errors, status = api.run([str(package) for package in originals])
    for package in sorted(originals, reverse=True):  # a name before those that it starts with
        report = report.replace(str(package), str(originals[package]))
    print(report + errors, end="")
    return status


if __name__ == "__main__":
    sys.exit(main())
