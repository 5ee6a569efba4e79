"""The `tdgen` command."""

import contextlib
import gc
import io
import os
import signal
import sys

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error
from tdgen.jobs import collect_garbage_rarely
from tdgen.locale import say

UNUSABLE_INPUT = 2


def main() -> None:
    # Our matrices are tiny, and each BLAS thread costs start-up time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_garbage_rarely()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a file or a pipe its legacy code page, which has no λ or π.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    from tdgen.cli.app import app

    # The language that the command chooses is still spoken when its error is told.
    with contextlib.ExitStack() as until_the_end:
        try:
            app(prog_name="tdgen", obj=until_the_end)
        except (TdgenError, OSError) as error:
            from tdgen.cli.output import warn

            warn(
                say("error: {cause}", cause=explain_os_error(error) if isinstance(error, OSError) else error)
            )
            sys.exit(UNUSABLE_INPUT)
        finally:
            gc.freeze()  # on its way out Python would search a whole class for cycles, several times
