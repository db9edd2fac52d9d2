name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # .ci/run installs Debian's packages; Ubuntu has Chromium only as a snap.
    container:
      image: debian:12
      options: --init --shm-size=1g
    steps:
      - name: Install Git, without which the checkout is no repository
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends git ca-certificates
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # .ci/api-check builds the released commits.
          fetch-depth: 0
      - uses: actions/cache@v4
        with:
          path: /root/.m2
          key: maven-${{ hashFiles('pom.xml') }}
          restore-keys: maven-
      - run: .ci/run

  image:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: docker build --file deploy/Dockerfile --tag hedgerow .
      - name: Solve the paper's example in the image
        run: docker run --rm --interactive hedgerow solve - < examples/paper.json | grep -F 10.73
