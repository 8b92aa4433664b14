name: lint
namespace: acme
description: The lint plugin.
tier: unverified
repo: https://github.example.com/acme/kit
category: development
icon: package
screenshots: []
components:
  skills:
    - work
tools:
  - claude-code
  - codex
  - cursor
  - copilot
install:
  claude-code:
    - claude plugin marketplace add https://github.example.com/operator/registry.git
    - claude plugin install lint@registry
  codex:
    - codex plugin marketplace add https://github.example.com/operator/registry.git
    - codex plugin add lint@registry
  copilot:
    - copilot plugin marketplace add https://github.example.com/operator/registry.git
    - copilot plugin install lint@registry
versions:
  - version: 1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/acme/kit/raw/4ddbf8859c9484ef02cdc0d9b153bb4e4d3c72ac/lint/.claude-plugin/plugin.json
    commit: 4ddbf8859c9484ef02cdc0d9b153bb4e4d3c72ac
    path: lint
    resources:
      skills: 1
    capabilities:
      hosts: []
      images: []
      env: []
      hooks: []
      servers: []
      packages: []
      connectors: []
      paths: []
      unread: []
    changelog: ""
readme: |
  # lint
