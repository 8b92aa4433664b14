name: notes
namespace: late
description: The notes plugin.
tier: unverified
repo: https://github.example.com/late/notes
category: productivity
icon: package
screenshots: []
tools:
  - claude-code
  - codex
  - cursor
install: {}
versions:
  - version: 1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/late/notes/raw/c6c97182e2b61821507be7dea02fc4ba0224d171/.claude-plugin/plugin.json
    commit: c6c97182e2b61821507be7dea02fc4ba0224d171
    resources:
      skills: 1
    capabilities:
      hosts: []
      images: []
      env: []
      hooks: []
      servers: []
    changelog: ""
readme: |
  # notes
