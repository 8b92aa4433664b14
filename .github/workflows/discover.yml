name: Discover

on:
  schedule:
    # Off the top of the hour, when GitHub most often delays or drops scheduled runs.
    - cron: '23 */6 * * *'
  push:
    branches: [main]
    paths: [verified-apps.yaml, 'registry/**']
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
    runs-on: ubuntu-latest
    timeout-minutes: 180
    permissions:
      contents: write # to commit the registry
      actions: write # to keep the schedule on past 60 idle days
    outputs:
      site: ${{ steps.site.outcome }}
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
          site-path: ${{ vars.REGISTRY_PAGES == 'true' && '_site' || '' }}
      # A run that holds removals back fails, but has still published everything else.
      - id: site
        if: ${{ !cancelled() && hashFiles('_site/index.html') != '' }}
        uses: actions/upload-pages-artifact@v5

  pages:
    needs: discover
    if: ${{ !cancelled() && needs.discover.outputs.site == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
