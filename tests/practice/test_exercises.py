"""The exercises themselves: solutions pass, stubs and wrong answers fail, and mutants die."""

import importlib
from dataclasses import replace
from itertools import islice
from random import Random
from xml.etree import ElementTree

import pytest
from answers import Edit
from lessons import flaws
from mutation import mutants
from solved import answered, cells

from canonlab.course.blanking import tags
from canonlab.practice.checker import chapters
from canonlab.practice.exercise import Function
from canonlab.practice.judging import illustrated, judge, trials

CHAPTERS = [number for number in chapters() if number != "00"]
EXERCISES = [pytest.param(n, e, id=f"ch{n}-{e.name}") for n in CHAPTERS for e in chapters()[n]]
FUNCTIONS = [case for case in EXERCISES if isinstance(case.values[1], Function)]
DRAWN = [
    case for case in EXERCISES if case.values[1].picture or getattr(case.values[1], "trace", None)
]


def defined_by(source, chapter, name):
    names = dict(answered("solutions", chapter)[0])
    exec(source, names)
    return names[name]


def listed(kind, chapter, name):
    return getattr(importlib.import_module(f"answers.ch{chapter}"), kind).get(name, ())


def made(answer, chapter, name):
    if not isinstance(answer, Edit):
        return answer
    source = answered("solutions", chapter)[1][name]
    assert answer.old in source
    return defined_by(source.replace(answer.old, answer.new), chapter, name)


def test_no_two_exercises_share_a_name():
    names = [exercise.name for listed in chapters().values() for exercise in listed]
    assert len(names) == len(set(names))


def test_the_lists_that_these_tests_run_over_are_full():
    assert len(CHAPTERS) >= 12
    assert len(FUNCTIONS) >= len(CHAPTERS)
    assert len(DRAWN) >= len(CHAPTERS)


@pytest.mark.parametrize("chapter", CHAPTERS, ids="ch{}".format)
def test_every_listed_answer_belongs_to_an_exercise(chapter):
    """An answer under a mistyped name would never be tried."""
    answers = importlib.import_module(f"answers.ch{chapter}")
    names = {*answers.WRONG, *answers.RIGHT, *answers.EQUIVALENT}
    assert names == {exercise.name for exercise in chapters()[chapter]}


@pytest.mark.parametrize("chapter", CHAPTERS, ids="ch{}".format)
def test_the_notebook_sets_checks_and_explains_each_exercise(chapter):
    names = [exercise.name for exercise in chapters()[chapter]]
    solutions = cells("solutions", chapter)
    checks = [
        cell.source.split('"')[1] for cell in solutions if cell.source.startswith("cl.check(")
    ]
    levels = [c.source.split("\n")[0].split()[-1] for c in solutions if c.source.startswith("## ")]
    assert len(names) >= 5
    assert checks == names
    assert set(levels[: len(names)]) == {"(warm-up)", "(core)", "(challenge)"}
    assert sum(c.source.startswith("**Why.**") and "solution" in tags(c) for c in solutions) == len(
        names
    )
    assert solutions[-1].source == f'cl.progress("{chapter}", globals())'


@pytest.mark.parametrize(("chapter", "exercise"), EXERCISES)
def test_right_answers_pass_and_the_stub_fails(chapter, exercise):
    name = exercise.name
    for answer in [answered("solutions", chapter)[0][name], *listed("RIGHT", chapter, name)]:
        verdict = judge(exercise, made(answer, chapter, name))
        assert verdict.passed, verdict
    names, sources = answered("exercises", chapter)
    is_starter = any(
        "starter" in tags(c) and c.source == sources[name] for c in cells("exercises", chapter)
    )
    expected = "not right yet" if is_starter else "not attempted yet"
    assert judge(exercise, names[name]).status == expected
    assert 2 <= len(exercise.hints) <= 3


@pytest.mark.parametrize(("chapter", "exercise"), EXERCISES)
def test_wrong_answers_draw_the_feedback_meant_for_them(chapter, exercise):
    wrong = listed("WRONG", chapter, exercise.name)
    assert len(wrong) >= 2
    for answer, words in wrong:
        verdict = judge(exercise, made(answer, chapter, exercise.name))
        assert verdict.status == "not right yet"
        headline, feedback = str(verdict).split("\n", 1)
        assert words not in headline  # Such words would fit every wrong answer.
        assert words in feedback


def pictures(exercise, answers):
    verdicts = [illustrated(exercise, judge(exercise, answer)) for answer in answers]
    return {f"answer {i}": v.picture for i, v in enumerate(verdicts) if v.picture}


@pytest.mark.parametrize(("chapter", "exercise"), DRAWN)
def test_wrong_answers_are_drawn_legibly(browser, chapter, exercise):
    wrong = listed("WRONG", chapter, exercise.name)
    drawn = pictures(exercise, [made(answer, chapter, exercise.name) for answer, _ in wrong])
    assert drawn
    assert flaws(browser, drawn) == []


@pytest.mark.parametrize(("chapter", "exercise"), DRAWN)
def test_no_odd_result_breaks_a_picture(chapter, exercise):
    odd = [[], {}, [""], ["0", "0"], ["0" * 2000, "1"], [None], [[]], [["0"]], {"a": ""}, "", 0]
    odd += [{"a": n, "b": n} for n in (-1, 0, 10**9, "1" * 300)] + [{1: -1, 2: 10**9}, {0: "<i>"}]
    if isinstance(exercise, Function):
        few = list(islice(exercise.cases(Random(0)), 6))
        exercise = replace(exercise, cases=lambda _: few, mistakes=())
        odd = [lambda *_, result=result: result for result in odd]
    for picture in pictures(exercise, odd).values():
        assert ElementTree.fromstring(picture.svg).tag.endswith("svg")


@pytest.mark.parametrize(("chapter", "exercise"), FUNCTIONS)
def test_every_mutant_that_is_wrong_is_caught(chapter, exercise):
    source = answered("solutions", chapter)[1][exercise.name]

    def survives(program):
        answer = defined_by(program, chapter, exercise.name)
        return not any(trial.complaint for trial in trials(exercise, answer, lambda _: None, 0.3))

    assert survives(source)  # Or else every mutant would be caught, whatever it does.
    changed = list(mutants(source))
    assert changed
    survivors = {name for name, mutant in changed if survives(mutant)}
    assert survivors == set(listed("EQUIVALENT", chapter, exercise.name))
