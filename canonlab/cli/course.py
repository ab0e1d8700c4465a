"""Commands for learners, instructors and maintainers of the course."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

from canonlab.cli.command import Run
from canonlab.core.errors import CanonlabError
from canonlab.course import launch, material, working_copy

START_FLAGS = ("--no-launch", "--solutions", "--no-solutions")


def start(parser: ArgumentParser) -> Run:
    """Make or update a working copy of the course, and open JupyterLab on it."""
    parser.add_argument("dir", nargs="?", type=Path, default=Path("my-course"), metavar="DIR")
    parser.add_argument("--no-launch", action="store_true", help="only copy")
    parser.add_argument(
        "--solutions",
        action=BooleanOptionalAction,
        help="copy the solutions, or leave them out; the copy remembers your choice",
    )
    parser.epilog = "DIR is my-course unless given. Other options go to Jupyter, as in --port=8899."
    parser.set_defaults(extra=[])  # This command accepts unknown arguments.

    def run(options: Namespace) -> None:
        if str(options.dir).startswith(("–", "—")):  # Word processors turn -- into a long dash.
            raise CanonlabError(f"{options.dir} has a long dash. Begin an option with -- instead.")
        launch.check_options(options.extra, START_FLAGS, options.dir)
        report = working_copy.update(options.dir, options.solutions)
        print("\n".join(_described(report, options.dir)), flush=True)
        if not options.no_launch:
            launch.launch(options.dir, options.extra)

    return run


def _described(report: working_copy.Report, folder: Path) -> list[str]:
    """The lines that tell the learner what has happened to their copy."""
    lines = []
    for name in report.kept:
        if name in report.unreadable:
            advice = "For a fresh one, rename it and start again."
            lines.append(f"Kept your {name}, but it cannot be read as a notebook. {advice}")
        else:
            lines.append(f"Kept your {name}")
    if report.newer:
        lines.append("")
        lines.append("The course has a newer version of some notebooks that you have worked on.")
        lines.append("Your own files are unchanged. Your answers have been copied into:")
        lines += [f"  {name}" for name in report.newer]
        lines.append("")
    tally = f"{len(report.added)} added, {len(report.updated)} updated, {len(report.kept)} kept"
    lines.append(f"Your copy of the course is in {folder.resolve()} ({tally}).")
    if not report.solutions and material.notebooks("solutions", folder):
        lines.append("It still has a folder solutions/. Delete that before you hand the copy out.")
    elif not report.solutions:
        lines.append("It is a copy without the solutions.")
    return lines


def refresh(parser: ArgumentParser) -> Run:
    """In a checkout: run the notebooks, store their outputs, and generate exercises/."""
    parser.add_argument("chapters", nargs="*", metavar="NN", help="such as 05; all unless given")

    def run(options: Namespace) -> None:
        from canonlab.course.refresh import refresh

        refresh(Path.cwd(), [number.zfill(2) for number in options.chapters])

    return run
