import pytest

from tdgen import TdgenError
from tdgen.storage.td_file import load_td


@pytest.mark.parametrize(
    ("top", "each", "line", "words"),
    [
        ('langage = "fr"', "", 4, "unknown key 'langage'. Did you mean 'language'?"),
        ("", "pionts = 3", 7, "Did you mean 'points'?"),
        ("", "total = 10", 7, "belongs at the top"),
        ("[grading]\ncary = 0.5", "", 5, "Did you mean 'carry'?"),
        ("[grading]\ncarry = 2", "", 5, "less than or equal to 1"),
        ('total = "20"', "", 4, "without quotes"),
        ("total = nan", "", 4, "finite"),
        ("format = 2", "", 4, "newer tdgen"),
        ("[schedule]\ndeadline = 2027-03-12T18:00:00", "", 4, "time zone"),
        ('[schedule]\ntimezone = "Algiers"', "", 5, "not a time zone"),
        ("", 'questions = ["q"]', 7, "Did you mean 'Q'?"),
        ("", "[exercise.question.Q]\nrelativ = 0.1", 8, "Did you mean 'relative'?"),
        ("", "question.Q = { relative = 3 }", 7, "0.03 for 3 %"),
        ("", "question.Q = { partial = { credit = 0.5 } }", 7, "no width"),
        ("", "question.Q = { points = 20 }", 5, "leave none"),
        ("", "parameters = { diametre = 0.1 }", 7, "Did you mean 'diameter'?"),
        ("", 'parameters = { diameter = "12 kW" }', 7, "cannot be in kW"),
        ("", "parameters = { length = -5 }", 7, "greater than zero"),
        ("", "parameters = { length = { min = 9, max = 2 } }", 7, "min below max"),
        ("", "mistakes = { diameter_cm = 0.5 }", 7, "Did you mean 'diameter_in_cm'?"),
        ("", 'data = "course"\nparameters = { static_head = 450 }', 8, "at most 400 m"),
    ],
)
def test_a_fault_is_told_with_its_line_and_cure(course, top, each, line, words):
    with pytest.raises(TdgenError) as error:
        load_td(course.write(top=top, each=each).path)
    assert f"td.toml, line {line}: " in str(error.value)
    assert words in str(error.value)


def test_a_mistyped_template_gets_a_suggestion(course):
    with pytest.raises(TdgenError, match=r"line 9: .*Did you mean 'coupling'"):
        load_td(course.write("operating-point", "couplng").path)


@pytest.mark.parametrize("name", ["../up", "a/b", "CON", "", "course"])
def test_the_id_cannot_leave_its_folder(course, name):
    course.path.write_text(course.path.read_text("utf-8").replace('"td"', f'"{name}"'), "utf-8")
    with pytest.raises(TdgenError, match="line 1"):
        load_td(course.path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_notepad_opens(course, encoding):
    course.path.write_bytes(course.path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert load_td(course.path).settings.title == "TD N° 2"


def points_of(course, *stated):
    tables = (f'[[exercise]]\ntemplate = "operating-point"\n{line}\n' for line in stated)
    course.path.write_text('id = "td"\ntitle = "t"\nseed = "s"\n' + "".join(tables))
    return [[question.points for question in part.questions] for part in load_td(course.path).parts]


def test_points_are_shared_in_quarters_that_add_up(course):
    parts = points_of(course, "", "", "")
    assert [sum(points) for points in parts] == [6.75, 6.75, 6.5]
    assert all(points % 0.25 == 0 for part in parts for points in part)


def test_stated_points_stand_and_are_scaled_only_when_all_are_stated(course):
    assert [sum(points) for points in points_of(course, "points = 8", "")] == [8, 12]
    assert [sum(points) for points in points_of(course, "points = 1", "points = 3")] == [5, 15]
    assert points_of(course, "question.Q = { points = 8 }") == [[6, 8, 4, 2]]
    assert points_of(course, "points = 0", "") == [[0, 0, 0, 0], [6, 8, 4, 2]]


def test_ranges_and_fixed_values_govern_the_draw(course):
    each = 'parameters = { diameter = "17,5 cm", static_head = { min = 21, max = 39, step = 5 } }'
    part = load_td(course.write(each=each).path).parts[0]
    drawn = [part.draw("seed", str(student)).data for student in range(40)]
    assert {data["diameter"] for data in drawn} == {0.175}
    assert {data["static_head"] for data in drawn} == {25, 30, 35}
