# Checked with actionlint. It has not yet been run on GitHub.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ubuntu:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  macos:
    runs-on: macos-14
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: brew install ninja libyaml && python3 -m pip install pillow
      - name: Build
        run: |
          cmake --preset release -DCMAKE_PREFIX_PATH="$(brew --prefix)"
          cmake --build --preset release
      - name: Run the cases
        working-directory: tests
        run: GBASPR=../build/gbaspr python3 -B -m support.cases cases

  msys2:
    runs-on: windows-2022
    timeout-minutes: 30
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: gcc:p cmake:p ninja:p stb:p libyaml:p zlib:p expat:p python:p python-pillow:p
      - name: Build
        run: |
          cmake --preset release
          cmake --build --preset release
      - name: Run the cases
        working-directory: tests
        run: GBASPR=../build/gbaspr.exe PYTHONUTF8=1 python -B -m support.cases cases
