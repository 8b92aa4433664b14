name: withdrawn
namespace: acme
description: The withdrawn app.
tier: unverified
repo: https://github.example.com/acme/withdrawn
category: other
icon: package
screenshots: []
versions:
  - version: v1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/acme/withdrawn/raw/66b322911fcce6e3d9a983e65e64a7482d7c6884/template.yaml
    commit: 66b322911fcce6e3d9a983e65e64a7482d7c6884
    resources:
      stfs: 1
      files: 0
      effects: 0
      workflows: 0
    capabilities:
      hosts: []
      images: []
      env: []
      commands: []
      workspace: []
      unread: []
    changelog: ""
readme: |
  # acme/withdrawn
