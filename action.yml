name: d6e-app-registry
description: Turns a GitHub topic into a validated app registry or plugin marketplace.
branding:
  icon: package
  color: green

inputs:
  command:
    description: discover, check or validate. Empty means check on pull_request and merge_group, and otherwise discover.
  token:
    description: Reads GitHub and, unless the checkout kept credentials of its own, pushes the commit.
    default: ${{ github.token }}
  ecosystem:
    description: d6e or agent-plugins.
    default: d6e
  topics:
    description: Comma- or line-separated. A repository needs any one. Empty means the ecosystem's own, and none finds nothing by topic.
  owners:
    description: Comma- or line-separated accounts. Only their repositories are found by topic.
  private:
    description: Also list those owners' private and internal repositories. The registry's own must not be public.
    default: 'false'
  min-age:
    description: How many days an update waits before it is listed.
    default: '0'
  publish:
    description: push, or pull-request to keep one pull request open with the changes.
    default: push
  registry-path:
    description: The registry's folder.
    default: registry
  verified-path:
    description: The verified list.
    default: verified-apps.yaml
  repository:
    description: Refresh only this owner/name. Every other entry stays.
  full:
    description: Read every repository again.
    default: 'false'
  max-removals:
    description: The most repositories whose apps one run may remove. Empty means 10, or 10% of the listed ones if that is more.
  dry-run:
    description: Report the plan in the summary and outputs, and write nothing.
    default: 'false'
  path:
    description: For validate, the app's folder.
    default: .
  site-path:
    description: Also write the catalog site to this folder. It is never committed.
  marketplace-name:
    description: For agent-plugins, the marketplace's name. Empty means that of the existing file, or else the repository's.
  marketplace-tier:
    description: For agent-plugins, which plugins the marketplace files list, all or verified.
    default: all

outputs:
  changed:
    description: true if the run changed any file, or would have in a dry run.
  commit:
    description: The commit that the run pushed, or empty.
  pull-request:
    description: The URL of the pull request that holds the changes, or empty.
  listed:
    description: How many apps the index lists.
  rejected:
    description: How many apps are kept out by an error.
  added:
    description: How many apps this run added.
  updated:
    description: How many apps this run updated.
  removed:
    description: How many apps this run removed.

runs:
  using: node24
  main: dist/index.js
