name: Discover

on:
  schedule:
    # Off the top of the hour, when GitHub most often delays or drops scheduled runs.
    - cron: '23 */6 * * *'
  push:
    branches: [main]
    paths: ['verified-*.yaml', 'registry/**']
  workflow_dispatch:
    inputs:
      repository:
        description: Refresh only this owner/name
        type: string
      full:
        description: Read every repository again
        type: boolean
        default: false
      dry-run:
        description: Report the plan, and write nothing
        type: boolean
        default: false
      max-removals:
        description: The most repositories whose apps this run may remove
        type: string

permissions: {}

concurrency:
  group: discover
  # Without a queue, a newer run would replace a dispatch that is still waiting.
  queue: max

jobs:
  discover:
    # A push with an App's token or a deploy key starts workflows, and a run's own commit needs no second run.
    if: "${{ !contains(github.event.head_commit.message, 'Published-by: d6e-app-registry') }}"
    runs-on: ubuntu-latest
    timeout-minutes: 180
    permissions:
      contents: write # to commit the registry
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: ./
        with:
          repository: ${{ inputs.repository }}
          full: ${{ inputs.full }}
          dry-run: ${{ inputs.dry-run }}
          max-removals: ${{ inputs.max-removals }}
