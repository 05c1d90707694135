name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      # The last version is the default one.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: |
            25
            17
          cache: maven
      # It fetches Gradle.
      - uses: mamba-org/setup-micromamba@v2
      - run: JAVA25_HOME="$JAVA_HOME_25_X64" .ci/run
