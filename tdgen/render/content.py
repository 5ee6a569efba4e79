"""One student's statement and worked solution for one exercise, in no format yet."""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase as LETTERS

from tdgen.assignment.part import Part
from tdgen.exercise.authoring import AuthorError
from tdgen.exercise.questions import ChoiceQuestion, ProofQuestion, Question
from tdgen.exercise.solution import Solution
from tdgen.exercise.variants import Variant
from tdgen.figures.blank_paper import paper_of
from tdgen.figures.plot import Plot
from tdgen.hydraulics import G
from tdgen.locale import colon, semicolon, translator
from tdgen.quantities import format_number
from tdgen.render.blocks import Answered, Asked, Block, Conclusion, Grid, Lettered, Prose, Statement
from tdgen.render.exercise_text import ExerciseText


def usual_constants(language: str) -> str:
    """Markdown with `$math$`."""
    g = format_number(G, language, style="latex")
    return translator("documents", language).gettext(
        "Unless stated otherwise, {g} and {rho}.",
        g=rf"$g = {g}\ \mathrm{{m/s^{{2}}}}$",
        rho=r"$\rho = 1000\ \mathrm{kg/m^{3}}$",
    )


def statement_of(
    part: Part,
    variant: Variant,
    language: str,
    solution: Solution | None = None,
    *,
    drawings: bool = True,
    whole: bool = True,
) -> Statement:
    """Unless `whole`, it lacks what no worked solution shows: the scenario's figures, and the papers."""
    text = ExerciseText(
        part.exercise, solution or variant.solve(part.exercise), language, secret=True, drawings=drawings
    )
    questions = [_asked(text, part, variant, question) for question in part.questions]
    text.drawings = drawings and whole
    papers = [
        paper_of(plot_named(text, name), text.word, language)
        for name in part.exercise.papers
        if text.drawings
    ]
    return Statement(text.texts.title, text.blocks("statement"), questions, papers)


def plot_named(text: ExerciseText, name: str) -> Plot:
    plot = text.figure_data(name)
    if not isinstance(plot, Plot):
        raise AuthorError(f"{text.exercise.figures[name].place}: graph paper needs a Plot.")
    return plot


def missing_data(part: Part, variant: Variant, language: str) -> Iterator[tuple[str, str]]:
    """Each question and parameter that it needs, which neither the scenario nor its own text prints."""
    text = ExerciseText(part.exercise, variant.solve(part.exercise), language, secret=True, drawings=False)
    text.blocks("statement")
    in_scenario = set(text.shown)
    for question in part.questions:
        text.shown = set(in_scenario)
        text.blocks("question", question.id)
        needed = part.exercise.upstream(question.reads).intersection(part.exercise.parameters)
        yield from ((question.id, name) for name in sorted(needed - text.shown))


def recalled_data(part: Part, statement: Statement, solution: Solution, language: str) -> list[Block]:
    """The student's data, to open a worked solution that is read without its sheet."""
    text = ExerciseText(part.exercise, solution, language, secret=True)
    numbers = [
        name
        for name, given in part.exercise.parameters.items()
        if given.symbol and isinstance(solution[name], float)
    ]
    _ = translator("documents", language).gettext
    line = f"**{_('Data.')}** " + f"{semicolon(language)} ".join(map(text.show, numbers))
    rows = [block for block in statement.scenario if isinstance(block, Grid) and block.sideways]
    return [*([Prose(line + ".")] if numbers else []), *rows]


def solution_of(
    part: Part, statement: Statement, solution: Solution, language: str, *, drawings: bool = True
) -> list[Answered]:
    text = ExerciseText(part.exercise, solution, language, secret=False, drawings=drawings)
    asked = {its.question.id: its for its in statement.questions}
    needed = part.exercise.upstream(name for question in part.questions for name in question.reads)
    answered = []
    for name, question in part.exercise.questions.items():
        if name in asked or name in needed or question.step in needed:
            working = text.blocks("solution", name)
            if name in asked:
                working = _completed(working, asked[name], solution, language)
            answered.append(Answered(asked.get(name), working))
    return answered


def _asked(text: ExerciseText, part: Part, variant: Variant, question: Question) -> Asked:
    items = []
    for letter, name in zip(LETTERS, variant.orders.get(question.id, ()), strict=False):
        if isinstance(question, ProofQuestion):
            items.append(Lettered(letter, text.sentence("claim", name), key=name))
        else:
            drawing = text.drawing(name) if name in part.exercise.figures and text.drawings else None
            items.append(Lettered(letter, text.word(name), drawing, name))
    return Asked(
        part.label(question),
        part.printed_label(question.id),
        question,
        text.blocks("question", question.id),
        items,
    )


def _completed(working: list[Block], asked: Asked, solution: Solution, language: str) -> list[Block]:
    """With what only the student's own letters can say."""
    question = asked.question
    items = {item.key: item for item in asked.items}
    if isinstance(question, ProofQuestion):
        return [*working, *_proof(question, items, language)]
    if not isinstance(question, ChoiceQuestion):
        return working
    _ = translator("documents", language).gettext
    right = items[question.key(solution)]
    conclusion = Conclusion(f"{_('Answer')} {right.letter}{colon(language)} {right.markdown}")
    kept = [block for block in working if not isinstance(block, Conclusion)]
    return [*kept, *([right.drawing] if right.drawing else []), conclusion]


def _proof(question: ProofQuestion, items: dict[str, Lettered], language: str) -> Iterator[Block]:
    _ = translator("documents", language).gettext
    true = [name for name, claim in question.claims.items() if not claim.false]
    for name in true:
        needs = listed([items[need].letter for need in question.claims[name].needs], language)
        because = f" *({_('from')} {needs})*" if needs else ""
        yield Prose(f"**{items[name].letter}.** {items[name].markdown}{because}")
    false = sorted(items[name].letter for name in question.claims if name not in true)
    aside = (
        f"{_('False statements, to leave out')}{colon(language)} {listed(false, language)}. " if false else ""
    )
    yield Prose(aside + _("Any order in which each statement follows those it rests on is accepted."))
    order = " ".join(items[name].letter for name in true)
    yield Conclusion(f"{_('One valid order')}{colon(language)} {order}")


def listed(words: Sequence[str], language: str) -> str:
    """A, B et C."""
    _ = translator("documents", language).gettext
    return f" {_('and')} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
