name: notes
namespace: acme
description: The notes plugin.
tier: verified
repo: https://github.example.com/acme/notes
category: productivity
icon: package
screenshots: []
tools:
  - claude-code
  - codex
  - cursor
install:
  claude-code:
    - claude plugin marketplace add https://github.example.com/operator/registry.git
    - claude plugin install notes@registry
  codex:
    - codex plugin marketplace add https://github.example.com/operator/registry.git
    - codex plugin add notes@registry
versions:
  - version: 1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/acme/notes/raw/e5e5820ef1093b9be51bb9fb9a23085aadf6e44f/.claude-plugin/plugin.json
    commit: e5e5820ef1093b9be51bb9fb9a23085aadf6e44f
    resources:
      hooks: 1
      skills: 1
    capabilities:
      hosts: []
      images: []
      env: []
      hooks:
        - "Stop: \"${CLAUDE_PLUGIN_ROOT}\"/report.sh"
      servers: []
    changelog: ""
readme: |
  # notes
