import re

from tdgen.exercise.folders import exercise_folders
from tdgen.exercise.loading import load_exercise
from tdgen.exercise.variants import fixed_variant
from tdgen.grading.diagnosis import Diagnosis, WorkedStep
from tdgen.grading.slips.catalogue import EditedRule, catalogue_of
from tdgen.render.latex.documents import Document, Documents
from tdgen.render.latex.engine import find_engine
from tdgen.render.latex.pdf import compile_documents
from tdgen.render.slip_text import slip_working, story_sentence
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td


def formulas_of_slips(exercise):
    solution = fixed_variant(exercise).solve(exercise)
    for slip in catalogue_of(exercise).slips:
        for (_, step), rule in slip.changes.items():
            story = slip.story_at(step)
            yield from re.findall(r"\$(.+?)\$", story_sentence(story, exercise, solution, "fr"))
            if isinstance(rule, EditedRule) and step in exercise.steps:
                numbers = {name: 1.5 for name in rule.arguments if f"{name}(" not in rule.source}
                diagnosis = Diagnosis((story,), (WorkedStep(step, rule.source, numbers, 1.5),))
                yield from (line.formula for line in slip_working(diagnosis, exercise, "fr"))


def test_tex_knows_every_command_in_every_slip(course):
    """One unknown command would leave the student with no feedback."""
    course.write(each='data = "course"').generate()
    td = load_td(course.path)
    preamble = Documents(td, open_record(td).students["009"]).solution().preamble
    formulas = [text for name in exercise_folders() for text in formulas_of_slips(load_exercise(name))]
    examples = {command: text for text in formulas for command in re.findall(r"\\[a-zA-Z]+", text)}
    assert {r"\frac", r"\eta"} <= set(examples)
    texts = sorted(set(examples.values()))
    results = compile_documents([Document(preamble, f"${text}$") for text in texts], find_engine())
    assert [text for text, result in zip(texts, results, strict=True) if result.error] == []
