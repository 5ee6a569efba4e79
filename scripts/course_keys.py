"""Writes answer_keys/course/, the keys for the course's own data: `python -m scripts.course_keys`.

The tests hold the solvers to these files, so run it only for a change of key that is meant.
"""

import json
from pathlib import Path

import tdgen
from tdgen.files import write_file

FOLDER = Path(__file__).parents[1] / "answer_keys" / "course"


def key_file(name: str) -> str:
    answers = {
        question: {**answer, "value": float(f"{value:.6g}") if isinstance(value, float) else value}
        for question, answer in tdgen.solve(name).answers.items()
        if (value := answer["value"]) is not None
    }
    rows = (f"  {json.dumps(q)}: {json.dumps(answer, ensure_ascii=False)}" for q, answer in answers.items())
    return "{\n" + ",\n".join(rows) + "\n}\n"


if __name__ == "__main__":
    for exercise in tdgen.list_exercises():
        write_file(FOLDER / f"{exercise['name']}.json", key_file(exercise["name"]))
