"""Opening the JSON files that tdgen keeps, each of which states its format."""

import json
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error, patiently
from tdgen.locale import say

T = TypeVar("T")


def read_stored(path: Path, newest_format: int, build: Callable[[Mapping[str, Any]], T]) -> T:
    try:
        stored = json.loads(patiently(path.read_bytes, path))
        if stored["format"] > newest_format:
            raise TdgenError(
                say(
                    "{path}: this file has format {version}, from a newer tdgen. Upgrade tdgen.",
                    path=path,
                    version=stored["format"],
                )
            )
        return build(stored)
    except OSError as error:
        raise explain_os_error(error, path) from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise TdgenError(
            say(
                "{path}: the file is damaged ({name}: {error}). It was left as it is; put back a copy "
                "from a backup.",
                path=path,
                name=type(error).__name__,
                error=error,
            )
        ) from error
