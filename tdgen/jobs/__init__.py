"""Whole jobs, from files to files: what the commands and the Python API run."""

import gc


def collect_garbage_rarely() -> None:
    """For our own processes only: a class makes millions of objects, and few of them form cycles."""
    gc.set_threshold(100_000, 10, 100)
