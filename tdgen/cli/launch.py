"""`tdgen-desk [DIR]`: the desk with no terminal, for a double click. Errors are told in the browser."""

import html
import locale
import os
import sys
import tempfile
from pathlib import Path

import platformdirs

from tdgen.cli.desk import open_browser
from tdgen.errors import TdgenError
from tdgen.jobs import collect_garbage_rarely
from tdgen.locale import say, speaking
from tdgen.web.desk.running import run_desk


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_garbage_rarely()
    home = Path(sys.argv[1]) if sys.argv[1:] else platformdirs.user_documents_path() / "tdgen"
    is_english = (locale.getlocale()[0] or "").lower().startswith("en")
    try:
        with speaking("en" if is_english else "fr"):
            if sys.argv[1:] and not home.is_dir():  # an empty course in its place would look like a loss
                raise TdgenError(say("The folder {home} has been moved or renamed. Put it back.", home=home))
            run_desk(home, 0, open_browser, lambda line: None)
    except (TdgenError, OSError) as error:
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".html", delete=False) as page:
            page.write(
                f'<!doctype html><meta charset="utf-8"><h1>tdgen</h1><pre>{html.escape(str(error))}</pre>'
            )
        open_browser(Path(page.name).as_uri())
        sys.exit(2)


if __name__ == "__main__":
    main()
