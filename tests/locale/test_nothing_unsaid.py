"""Whatever the instructor may read goes through a catalogue."""

import ast
import re
from fnmatch import fnmatch

import pytest

from scripts.translations import ROOT

FOR_AUTHORS = (
    "analysis/shortcuts.py",
    "cli/exercises.py",
    "exercise/authoring.py",
    "exercise/expression.py",
    "exercise/model.py",
    "exercise/proof.py",
    "exercise/questions/choice.py",
    "figures/*",
    "jobs/check.py",
    "jobs/shared/page_checks.py",
    "jobs/shared/simulation.py",
    "locale/*",
    "render/exercise_text.py",
)
# Words that are read rather than said; and the portal, whose pages have their own catalogue.
OTHERS = ("web/*", "quantities/*", "tables/headers.py", "assignment/library_messages.py")
TRANSLATING = {
    "say",
    "say_n",
    "say_count",
    "to_say",
    "_",
    "N_",
    "gettext",
    "ngettext",
    "pgettext",
    "require",
    "keep_if",
}
NEVER_SHOWN = {
    "AuthorError",
    "AttributeError",
    "ValueError",
    "Option",
    "Argument",
    "add_typer",
    "compile",
    "warn_explicit",
}
SHOWN = {"TdgenError", "NoSolution", "StorageError", "BadFile", "Problem", "progress", "tell", "warn"}
SENTENCE = re.compile(r"(^| )([Tt]he|[Ii]t|is|are|was|were|has|have|no|not|cannot|of|with|[Yy]ou)( |\.$)")
CODE = re.compile(r" *(tdgen|--[a-z]+|BEGIN) ")


def unsaid(node, shown=False):
    """The texts outside any translating call: sentences, and any word handed straight to a reader."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.FunctionDef) and node.name in ("check_summary", "_shortcuts"):
        return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Call):
        name = getattr(node.func, "id", None) or getattr(node.func, "attr", "")
        if name in NEVER_SHOWN:
            return
        if name in TRANSLATING:
            children = [its for its in children if not isinstance(its, ast.Constant)]
        shown = name in SHOWN or ast.unparse(node.func).endswith("problems.append")
    elif not isinstance(node, ast.JoinedStr | ast.Constant):
        shown = False
    text = node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
    if (SENTENCE.search(text) or (shown and re.search("[A-Za-z]{3}", text))) and not CODE.match(text):
        yield node.lineno, text
    for child in children:
        yield from unsaid(child, shown)


def test_no_message_is_left_in_english():
    found = []
    for path in (ROOT / "tdgen").rglob("*.py"):
        name = path.relative_to(ROOT / "tdgen").as_posix()
        if not any(fnmatch(name, its) for its in (*FOR_AUTHORS, *OTHERS)):
            found += [f"{name}:{line}: {text}" for line, text in unsaid(ast.parse(path.read_bytes()))]
    assert not found, "Give these to `say`: see docs/translating.md.\n" + "\n".join(found)


@pytest.mark.parametrize(
    "source",
    [
        'raise TdgenError(f"{path}: bad file.")',
        'problems.append("Skipped.")',
        'note = f"{name} is late"',
        'say("{path}: {cause}", cause="it is empty")',
    ],
)
def test_a_new_english_message_is_found(source):
    assert list(unsaid(ast.parse(source)))
