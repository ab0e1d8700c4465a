"""A learner's work arrives whole in the newer version of a notebook, and still runs there."""

import json
import shutil
from pathlib import Path
from random import Random

import nbformat
import pytest
from upgrading import (
    ANSWER,
    EXERCISE,
    LESSON,
    NEWER,
    answer,
    editing,
    format_1_copy,
    new_cell,
    place_of,
    rewrite,
    small_course,
    sources,
)

from canonlab.course import grading, material
from canonlab.course.working_copy import update


@pytest.fixture
def course(tmp_path):
    return small_course(tmp_path / "course")


@pytest.fixture
def copy(course, tmp_path):
    update(tmp_path / "copy", source=course)
    return tmp_path / "copy"


def upgraded(copy, course):
    """The sources of the one newer notebook, which must be a valid one."""
    (name,) = update(copy, source=course).newer
    notebook = json.loads((copy / name).read_bytes())
    ids = [cell["id"] for cell in notebook["cells"]]
    assert len(ids) == len(set(ids))
    nbformat.validate(notebook)
    return sources(copy / name)


def test_answers_given_with_a_release_earn_their_marks_in_the_newer_version(course, tmp_path):
    copy = format_1_copy("full", tmp_path / "copy")
    shutil.copy(Path(__file__).parents[1] / "golden" / "answered-06.json", copy / EXERCISE)
    rewrite(course)
    update(copy, source=course)
    (tmp_path / "handed in").mkdir()
    shutil.copy(copy / NEWER, tmp_path / "handed in")
    assert [mark.passed for mark in grading.grade(tmp_path / "handed in", 120, 1)][:7] == [1] * 7


@pytest.mark.parametrize("path", material.notebooks("solutions"), ids=lambda path: path.name[:2])
def test_every_exercise_of_the_course_is_found_by_its_name(path, tmp_path):
    name = f"exercises/{path.name}"
    (tmp_path / "course" / "exercises").mkdir(parents=True)
    shutil.copy(material.ROOT / name, tmp_path / "course" / name)
    update(tmp_path / "copy", source=tmp_path / "course")
    with editing(tmp_path / "copy" / name) as cells:
        answers = {}
        for place, cell in enumerate(cells):
            if {"answer", "starter"} & set(cell["metadata"].get("tags", [])):
                cell["source"] += "\n# Mine."
                answers[place] = cell["source"]
    rewrite(tmp_path / "course")
    expected = sources(tmp_path / "course" / name)
    expected = [answers.get(place, source) for place, source in enumerate(expected)]
    assert len(answers) >= 5
    assert upgraded(tmp_path / "copy", tmp_path / "course") == expected


@pytest.mark.parametrize(
    "mine",
    [
        "def is_codeword(x, min_cw):\n    return int(x,",
        "import math\n\n\ndef helper(x):\n    return x\n\n\ndef is_codeword(x, table): ...",
        "is_codeword = lambda x, min_cw: True",
        "is_codeword: object = print",
    ],
)
def test_an_answer_in_any_form_replaces_a_changed_blank(course, copy, mine):
    with editing(copy / EXERCISE) as cells:
        place = place_of("def is_codeword", cells)
        cells[place]["source"] = mine
    answer(course / EXERCISE, "def is_codeword(x, min_cw):\n    '''Clearer.'''")
    answer(course / EXERCISE, "def codeword_ends(bits, min_cw):\n    '''Clearer too.'''")
    rewrite(course)
    expected = sources(course / EXERCISE)
    expected[place] = mine
    assert upgraded(copy, course) == expected


def test_a_helper_moves_with_its_answer_when_the_exercises_change_order(course, copy):
    answer(copy / EXERCISE)
    with editing(copy / EXERCISE) as cells:
        place = place_of("def is_codeword", cells)
        cells[place : place + 1] = [new_cell("helper = 1"), cells[place], new_cell("print(2)")]
    rewrite(course)
    with editing(course / EXERCISE) as cells:
        cells += [cells.pop(place - 1) for _ in range(3)]
    result = upgraded(copy, course)
    assert result[-4:-1] == ["helper = 1", ANSWER, "print(2)"]


def test_no_blank_is_left_to_undo_an_answer_that_was_written_elsewhere(course, copy):
    both = f"decoded_by_hand = 'abc'\n{ANSWER}"
    with editing(copy / EXERCISE) as cells:
        cells += [new_cell("helper = 1"), new_cell(both)]
    rewrite(course)
    defining = ("helper =", "decoded_by_hand =", "def is_codeword")
    found = [source for source in upgraded(copy, course) if source.startswith(defining)]
    assert found == ["helper = 1", both]


def test_the_answer_to_a_removed_exercise_still_comes_along(course, copy):
    answer(copy / EXERCISE)
    with editing(course / EXERCISE) as cells:
        place = place_of("def is_codeword", cells)
        del cells[place - 1 : place + 2]
    assert ANSWER in upgraded(copy, course)


@pytest.mark.parametrize("course_changed_it_too", [False, True])
def test_an_edited_lesson_cell_hides_nothing_new(course, copy, course_changed_it_too):
    answer(copy / LESSON, "sentence = 'mine'")
    with editing(course / LESSON) as cells:
        cells[0]["source"] += " More."
    if course_changed_it_too:
        answer(course / LESSON, "sentence = 'ours'")
    found = [source for source in upgraded(copy, course) if source.startswith("sentence =")]
    if course_changed_it_too:
        assert found == ["sentence = 'ours'", "sentence = 'mine'"]
    else:
        assert found == ["sentence = 'mine'"]


def test_a_note_keeps_its_pasted_picture(course, copy):
    pasted = {"tree.png": {"image/png": "AAAA"}}
    with editing(copy / EXERCISE) as cells:
        cells.insert(3, new_cell("![](attachment:tree.png)", "markdown") | {"attachments": pasted})
    rewrite(course)
    place = upgraded(copy, course).index("![](attachment:tree.png)")
    assert json.loads((copy / NEWER).read_bytes())["cells"][place]["attachments"] == pasted


def edit_at_random(cells, random, author):
    for number in range(random.randint(1, 8)):
        place = random.randrange(len(cells))
        action = random.choice(["type", "type", "add", "copy", "delete", "move"])
        mark = f"# {author} {number}"
        if action == "type":
            cells[place]["source"] += f"\n{mark}"
        elif action == "add":
            cells.insert(place, new_cell(mark) | {"id": f"{author}-{number}"})
        elif action == "copy" and author == "learner":
            cells.insert(place, cells[place] | {"source": f"{cells[place]['source']}\n{mark}"})
        elif action == "delete":
            del cells[place]
        elif action == "move":
            cells.insert(random.randrange(len(cells)), cells.pop(place))


@pytest.mark.parametrize("seed", range(60))
def test_whatever_both_sides_do_all_own_cells_and_all_new_prose_arrive(course, copy, seed):
    random = Random(seed)
    with editing(copy / EXERCISE) as cells:
        edit_at_random(cells, random, "learner")
        cells.append(new_cell("# learner"))
    with editing(course / EXERCISE) as cells:
        edit_at_random(cells, random, "author")
        cells.insert(0, new_cell("# author", "markdown"))
        prose = [cell["source"] for cell in cells if cell["cell_type"] == "markdown"]
    if seed % 2:
        rewrite(course, "author")
        prose = [f"{source}\n\nauthor" for source in prose]
    own = [source for source in sources(copy / EXERCISE) if "# learner" in source]
    result = upgraded(copy, course)
    assert sorted(source for source in result if "# learner" in source) == sorted(own)
    assert [source for source in prose if "author" in source and source not in result] == []
