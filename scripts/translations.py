"""Bring the catalogues in step with the source, and list what is left to translate."""

import ast
import re
import sys
from collections.abc import Container, Iterator
from fnmatch import fnmatch
from io import BytesIO
from pathlib import Path
from string import Formatter
from typing import IO, Any, get_args

from babel.messages import Message
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po

from tdgen.exercise.texts import LANGUAGES
from tdgen.locale.catalogues import SOURCE_LANGUAGE, Domain, catalogue_path

ROOT = Path(__file__).parent.parent
DOMAINS = get_args(Domain)
TRANSLATED = [language for language in LANGUAGES if language != SOURCE_LANGUAGE]
# Those that Babel suggests change with its version.
_PLURAL_FORMS = {"fr": "nplurals=2; plural=(n > 1);"}
# The first pattern that fits a file gives its catalogue.
_DOMAIN_OF = {
    "tdgen/web/*": "web",
    "tdgen/moodle/*": "moodle",
    "tdgen/jobs/export*": "moodle",
    "tdgen/render/slip_text.py": "slips",
    "tdgen/render/unread.py": "reading",
    "tdgen/render/html/report*": "report",
    "templates/_layouts/report*": "report",
    "*": "documents",
}
# What is said to the instructor goes to "messages", from any file.
_SPOKEN: dict[str, Any] = {"say": None, "say_n": (1, 2), "say_count": (1, 1), "to_say": None}
# So do the reasons for which an exercise refuses data.
_SPOKEN |= {"require": (2,), "keep_if": (2,)}


def _python_calls(
    source: IO[bytes], keywords: Container[str], *_: Any, **__: Any
) -> Iterator[tuple[Any, ...]]:
    """Babel's own reader does not look inside an f-string before Python 3.12."""
    for call in ast.walk(ast.parse(source.read())):
        if isinstance(call, ast.Call):
            name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
            if name in keywords:
                texts = (its.value if isinstance(its, ast.Constant) else None for its in call.args)
                yield call.lineno, name, tuple(texts), []


_JINJA = "jinja2.ext:babel_extract"
_HTML = {"silent": "false"}
_LATEX = _HTML | {
    "block_start_string": "<%",
    "block_end_string": "%>",
    "variable_start_string": "<<",
    "variable_end_string": ">>",
    "comment_start_string": "<#",
    "comment_end_string": "#>",
}
_READERS: dict[str, tuple[Any, dict[str, str]]] = {
    ".py": (_python_calls, {}),
    ".html": (_JINJA, _HTML),
    ".tex": (_JINJA, _LATEX),
}
Text = tuple[str | None, Any]
"""A context, and an English text or its singular and plural."""


def source_texts(root: Path = ROOT) -> dict[str, set[Text]]:
    texts: dict[str, set[Text]] = {domain: set() for domain in DOMAINS}
    exercises = (root / "templates").glob("*/*.py")
    for path in [*(root / "tdgen").rglob("*"), *(root / "templates" / "_layouts").rglob("*"), *exercises]:
        if path.suffix not in _READERS:
            continue
        name, source = path.relative_to(root).as_posix(), path.read_text(encoding="utf-8")
        domain = next(domain for pattern, domain in _DOMAIN_OF.items() if fnmatch(name, pattern))
        if other := set(re.findall(r'translator\(\s*"(\w+)"', source)) - {domain, "messages"}:
            raise SystemExit(f"{name} looks in '{other.pop()}', but its texts go to '{domain}'.")
        method, options = _READERS[path.suffix]
        if re.search(r"(say(_n|_count)?|require|keep_if)\(", source):
            found = extract_from_file(method, path, keywords=_SPOKEN, options=options)
            texts["messages"] |= {(None, text) for _, text, _, _ in found}
        if re.search(r"(_|gettext)\(", source.replace("__(", "")):
            found = extract_from_file(method, path, options=options)
            texts[domain] |= {(context, text) for _, text, _, context in found}
    return texts


def updated(po: bytes, texts: set[Text], language: str) -> bytes:
    """Sorted, with no date or line number, so that two people's changes merge."""
    header = (
        f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'
        f'"Plural-Forms: {_PLURAL_FORMS[language]}\\n"\n\n'
    )
    old, new = read_po(BytesIO(po)), read_po(BytesIO(header.encode()))
    for context, text in sorted(texts, key=lambda its: (_forms(its[1]), its[0] or "")):
        message = new.add(text, context=context)
        message.flags = {"python-brace-format"} if _placeholders(_forms(text)[-1]) else set()
        if (known := old.get(text, context)) and _forms(known.id) == _forms(text):
            message.string, message.user_comments = known.string, known.user_comments
            message.flags |= known.flags & {"fuzzy"}
    written = BytesIO()
    write_po(written, new, width=0, no_location=True, omit_header=True)
    return header.encode() + written.getvalue().rstrip() + b"\n"


def faults(po: bytes) -> Iterator[str]:
    for message in read_po(BytesIO(po)):
        if message.id and (fault := _fault(message)):
            yield f"{fault}: {_forms(message.id)[0]}"


def _fault(message: Message) -> str:
    translations = _forms(message.string)
    if not all(translations):
        return "not translated"
    if message.fuzzy:
        return "fuzzy"
    # A singular may spell its number out.
    spare = {"n"} if message.pluralizable else set()
    wanted = _placeholders(_forms(message.id)[-1])
    try:
        fitting = all(wanted - spare <= _placeholders(text) <= wanted for text in translations)
    except ValueError:
        return "unmatched brace"
    return "" if fitting and _placeholders(translations[-1]) == wanted else "other placeholders"


def _forms(text: Any) -> tuple[str, ...]:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def _placeholders(text: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def main() -> int:
    left = []
    for domain, texts in source_texts().items():
        for language in TRANSLATED:
            path = catalogue_path(domain, language)
            path.parent.mkdir(parents=True, exist_ok=True)
            po = updated(path.read_bytes() if path.exists() else b"", texts, language)
            path.write_bytes(po)
            left += [f"{path.relative_to(ROOT)}: {fault}" for fault in faults(po)]
    print("\n".join(left) or "Every text is translated.")
    return bool(left)


if __name__ == "__main__":
    sys.exit(main())
