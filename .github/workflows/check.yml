name: Check

# No `paths` filter: a required check that is skipped by one stays pending for ever.
on:
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  verified-list:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # The base branch's copy of the Action does the judging, so a pull request cannot rewrite its judge.
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
          path: .base
          sparse-checkout: dist
          persist-credentials: false
      - uses: ./.base
        with:
          command: check
