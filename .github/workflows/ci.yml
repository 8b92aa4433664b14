name: CI

on:
  pull_request:
  merge_group:
  workflow_call:
  push:
    branches: [main]
    paths-ignore: [verified-apps.yaml, 'registry/**']

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs Debian's packages, and the client tests make network namespaces of their own.
    container:
      image: node:20-bookworm
      options: --cap-add SYS_ADMIN
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
