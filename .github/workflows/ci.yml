name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  all:
    name: All checks
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # .ci/packages names Debian's packages. The init process reaps the orphans that tests kill.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: bash .ci/run

  platforms:
    name: ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, macos-latest, windows-latest]
        node: ["20", latest]
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - id: build
        run: node scripts/set-up.mjs
      - run: node bin/argvet.cjs test/platforms
      - if: ${{ !cancelled() && steps.build.outcome == 'success' }}
        run: node bin/argvet.cjs check test/platforms
      # The examples test Unix programs.
      - if: ${{ !cancelled() && steps.build.outcome == 'success' && runner.os != 'Windows' }}
        run: node bin/argvet.cjs examples
