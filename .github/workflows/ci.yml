name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The proofs need the Coq of Debian 12.
    container: python:${{ matrix.python }}-bookworm
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

  # The README's test command and the tests of the command line, since .ci/run installs Debian's packages.
  test:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: macos-latest, scripts: .venv/bin }
          - { os: windows-latest, scripts: .venv/Scripts }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python -m venv .venv
      - run: ${{ matrix.scripts }}/python -m pip install -q -e ".[dev]"
      - run: ${{ matrix.scripts }}/python -m pytest -q -n auto
      - run: ${{ matrix.scripts }}/python -m pytest -q -n auto -m slow tests/cli tests/lessons tests/web
