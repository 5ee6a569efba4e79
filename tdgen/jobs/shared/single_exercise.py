"""One exercise by itself, as a TD of one student: for solving, previewing and checking."""

import json
from pathlib import Path

from tdgen.assignment.record import Issued
from tdgen.assignment.student import Student
from tdgen.assignment.td import TD, build_td
from tdgen.assignment.tdfile import TdFile
from tdgen.assignment.terms import Promise
from tdgen.errors import TdgenError
from tdgen.exercise.folders import find_exercise
from tdgen.exercise.texts import LANGUAGES
from tdgen.exercise.variants import Variant
from tdgen.files import write_file
from tdgen.locale import say, translator


def single_exercise_td(name: str, home: Path, language: str) -> TD:
    find_exercise(name, home)
    if language not in LANGUAGES:
        raise TdgenError(
            say(
                "there is no language '{language}'. Choose from: {languages}.",
                language=language,
                languages=", ".join(LANGUAGES),
            )
        )
    title = translator("documents", language).gettext("Preview")
    text = (
        f'id = "preview"\ntitle = "{title}"\nseed = "preview"\nlanguage = "{language}"\n'
        f"[[exercise]]\ntemplate = {json.dumps(name, ensure_ascii=False)}\n"
    )
    return build_td(TdFile(home / "preview.toml", text), Promise())


def sample_student(td: TD, variant: Variant, label: str) -> Issued:
    name = translator("documents", td.settings.language).gettext("Specimen")
    return Issued(Student(label, name), "X" * 10, [variant])


def write_sample(td: TD, issued: Issued, paths: dict[str, Path]) -> list[str]:
    """`paths` says where the "sheet" and the "solution" go. Returns the flaws of the pages."""
    from tdgen.render.latex.documents import Documents
    from tdgen.render.latex.engine import find_engine
    from tdgen.render.latex.pdf import compile_documents

    documents = Documents(td, issued)
    made = [getattr(documents, kind)() for kind in paths]
    flaws: list[str] = []
    for path, result in zip(paths.values(), compile_documents(made, find_engine()), strict=True):
        if result.pdf is None:
            texts = td.parts[0].exercise.folder / f"{td.settings.language}.md"
            raise TdgenError(
                say(
                    "{texts}: LaTeX stops with: {error}. Correct that formula.",
                    texts=texts,
                    error=result.error,
                )
            )
        write_file(path, result.pdf)
        flaws += [say("{place}: {message}", place=path, message=flaw) for flaw in result.flaws]
    return flaws
