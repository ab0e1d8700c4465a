"""Settings for the whole test run, notebooks included."""

import os

import pytest


def pytest_collectstart(collector):
    # A picture is compared by its text/plain, which holds a fingerprint of all that it shows.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "image/svg+xml")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # Whatever needs a browser or is a notebook's cell is slow. Other slow tests say so themselves.
    for item in items:
        if "browser" in getattr(item, "fixturenames", ()) or item.path.suffix == ".ipynb":
            item.add_marker(pytest.mark.slow)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    # CI installs every program that the tests need, so there a skip means that a step has broken.
    # The public test files are the exception: they are not in the clone, and cannot be installed.
    may_skip = "../shared/vectors is absent" in str(report.longrepr)
    if report.skipped and os.environ.get("CI") and not may_skip:
        report.outcome = "failed"
        report.longrepr = f"In CI a skip is a failure: {report.longrepr}"
    return report
