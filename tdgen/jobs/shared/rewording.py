"""What may be amiss with the texts that an instructor lays over built-in exercises."""

from collections.abc import Iterator, Sequence

from tdgen.assignment.td import TD
from tdgen.errors import suggestion
from tdgen.exercise.folders import exercise_folders, rewordings
from tdgen.exercise.variants import Variant
from tdgen.locale import say


def rewording_problems(td: TD, variants: Sequence[Variant]) -> Iterator[str]:
    """`variants` are any one student's."""
    home, language = td.path.parent, td.settings.language
    for name, folder in rewordings(home).items():
        if name not in (known := exercise_folders(home)):
            yield say(
                "{folder} is not used: no exercise has this name. {suggestion}",
                folder=folder,
                suggestion=suggestion(name, known),
            )
    for part, variant in zip(td.parts, variants, strict=True):
        if not part.exercise.rewording:
            continue
        if not (path := part.exercise.rewording / f"{language}.md").is_file():
            yield say(
                "{folder} is not used: the TD's language needs {file}.", folder=path.parent, file=path.name
            )
            continue
        from tdgen.render.content import missing_data  # slow to import

        for name in sorted({name for _, name in missing_data(part, variant, language)}):
            yield say(
                '{path}: the sheet no longer gives {name}, which is needed. Add {{{{ show("{name}") }}}}.',
                path=path,
                name=name,
            )
