"""An exercise's words in one language: the sections of its `fr.md` or `en.md`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from tdgen.errors import suggestion
from tdgen.exercise.authoring import AuthorError
from tdgen.exercise.folders import BUILT_IN
from tdgen.files import read_source

LANGUAGES = ("fr", "en")
_KINDS = ("question", "solution", "mistake", "claim", "words")
_HEADING = re.compile(r"##\s+(\S+)\s*(\S*)\s*")


@dataclass(frozen=True)
class Section:
    source: str
    path: Path
    line: int


@dataclass(frozen=True)
class Texts:
    path: Path
    title: str
    sections: Mapping[tuple[str, str], Section]
    """By kind and name. The scenario is ("statement", "")."""
    words: Mapping[str, tuple[str, ...]]
    """Each word as printed, then its other accepted spellings."""

    def section(self, kind: str, name: str = "") -> Section:
        if (kind, name) not in self.sections:
            raise AuthorError(f"{self.path}: there is no section '## {kind} {name}'. Add it.")
        return self.sections[kind, name]

    def word(self, key: str) -> str:
        if key not in self.words:
            raise AuthorError(f"{self.path}: the word '{key}' is missing. Add '{key} = …' under '## words'.")
        return self.words[key][0]


@lru_cache(maxsize=256)
def read_texts(folder: Path, language: str, rewording: Path | None = None) -> Texts:
    """The exercise's own texts, over those that all exercises share, and under an instructor's rewording."""
    texts = _over(_parse(BUILT_IN / "_shared" / f"{language}.md"), _parse(folder / f"{language}.md"))
    if rewording is None or not (path := rewording / f"{language}.md").is_file():
        return texts
    changed = _parse(path)
    for (kind, name), section in changed.sections.items():
        if (kind, name) not in texts.sections:
            known = [other for its_kind, other in texts.sections if its_kind == kind]
            place = f"{path}, line {section.line - 1}"
            raise AuthorError(f"{place}: {folder.name} has no {kind} '{name}'. {suggestion(name, known)}")
    filled = {key: section for key, section in changed.sections.items() if section.source.strip()}
    # An option's former words stay among its accepted spellings.
    words = {key: (*spellings, *texts.words.get(key, ())) for key, spellings in changed.words.items()}
    return _over(texts, Texts(path, changed.title, filled, words))


def _over(under: Texts, top: Texts) -> Texts:
    return Texts(top.path, top.title, {**under.sections, **top.sections}, {**under.words, **top.words})


def languages_of(folder: Path) -> list[str]:
    return [language for language in LANGUAGES if (folder / f"{language}.md").is_file()]


def _parse(path: Path) -> Texts:
    if not path.exists():
        raise AuthorError(f"{path}: the exercise has no text in this language. Write this file.")
    lines = read_source(path).split("\n")
    if not re.match(r"#\s", lines[0]):
        raise AuthorError(f"{path}, line 1: the file must open with its title, like '# Pompes en série'.")
    starts = {("statement", ""): 1}
    for number, line in enumerate(lines, 1):
        if re.match(r"##\s", line):
            heading = _HEADING.fullmatch(line)
            kind, name = heading.groups() if heading else (line[3:], "")
            if kind not in _KINDS:
                raise AuthorError(
                    f"{path}, line {number}: unknown section '{kind}'. {suggestion(kind, _KINDS)}"
                )
            if (kind, name) in starts:
                raise AuthorError(f"{path}, line {number}: this section stands twice. Remove one.")
            starts[kind, name] = number
    ends = [*(start - 1 for start in starts.values()), len(lines)][1:]
    sections = {
        key: Section("\n".join(lines[start:end]), path, start + 1)
        for (key, start), end in zip(starts.items(), ends, strict=True)
    }
    words = sections.pop(("words", ""), None)
    return Texts(path, lines[0][2:].strip(), sections, _words(words) if words else {})


def _words(section: Section) -> dict[str, tuple[str, ...]]:
    words = {}
    for number, line in enumerate(section.source.splitlines(), section.line):
        key, equals, spellings = line.removeprefix("- ").partition("=")
        if equals:
            words[key.strip()] = tuple(spelling.strip() for spelling in spellings.split("|"))
        elif line.strip():
            raise AuthorError(f"{section.path}, line {number}: write a word as '- key = text'.")
    return words
