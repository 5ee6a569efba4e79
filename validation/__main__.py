"""Print the worst deviation of each comparison, and exit with 1 if one is past its limit."""

import argparse
import sys
from collections.abc import Sequence
from itertools import chain

from validation import friction, installations, variants


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    parser.add_argument("--cases", type=int, default=100, help="cases of each kind (default 100)")
    cases = parser.parse_args(arguments).cases
    if cases < 1:
        parser.error("--cases must be 1 or more")
    print(f"{'comparison':42}{'cases':>6}{'worst, %':>11}{'limit, %':>11}")
    passed = True
    for result in chain(friction.compare(cases), variants.compare(cases), installations.compare(cases)):
        figures = f"{result.cases:6}{100 * result.worst:11.2g}{100 * result.limit:11.2g}"
        print(f"{result.name:42}{figures}{'' if result.passed else '  FAILED'}", flush=True)
        passed &= result.passed
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
