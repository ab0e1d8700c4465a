# A student's first day, on each kind of laptop. The full tests are in .ci/run.
name: Platforms

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  first-day:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, macos-15-intel, windows-latest, windows-11-arm]
        python: ["3.11", "3.15"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
        working-directory: Zoë's course
    steps:
      - uses: actions/checkout@v5
        with:
          path: Zoë's course # An accent, a quote and a space, as in a real home folder.
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}

      - name: Install, and make the working copy
        run: python start.py --no-launch

      - name: Run chapter 06 in the working copy, with only what a student has installed
        run: |
          programs=.venv/bin
          if [ "$RUNNER_OS" = Windows ]; then programs=.venv/Scripts; fi
          "$programs/jupyter" execute my-course/notebooks/06-mincw-decoder.ipynb

      - name: Start JupyterLab, and fetch chapter 00 from it
        run: python start.py test tests/course/test_launch.py -k test_chapter_00_opens

      - name: Compare chapter 06 and the verdicts of its checks with their stored outputs
        run: >-
          python start.py test notebooks/06-mincw-decoder.ipynb
          exercises/06-mincw-decoder.ipynb solutions/06-mincw-decoder.ipynb
