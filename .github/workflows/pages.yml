name: Pages

# Pages knows a deployment by the commit that its workflow started from, and may ignore a second one of that commit.
# So the site is deployed by a workflow that starts after discovery has made its commit.
on:
  workflow_run:
    workflows: [Discover]
    types: [completed]
    branches: [main]
  workflow_dispatch:

permissions: {}

concurrency: pages

jobs:
  deploy:
    # Also after a failed run: one that holds removals back has still published everything else.
    if: vars.REGISTRY_PAGES == 'true' && github.event.workflow_run.conclusion != 'skipped'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.sha }}
          persist-credentials: false
      - run: node dist/cli.js site --site-path _site
      - uses: actions/upload-pages-artifact@v5
      - id: deploy
        uses: actions/deploy-pages@v5
