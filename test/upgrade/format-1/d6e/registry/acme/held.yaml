name: held
namespace: acme
description: The held app.
tier: verified
repo: https://github.example.com/acme/held
category: other
icon: package
screenshots: []
versions:
  - version: v1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/acme/held/raw/dc0c96a0408444da48f4d3b5d25b18c14ff2345d/template.yaml
    commit: dc0c96a0408444da48f4d3b5d25b18c14ff2345d
    resources:
      stfs: 1
      files: 0
      effects: 0
      workflows: 0
    capabilities:
      hosts: []
      images: []
      env: []
    changelog: ""
readme: |
  # acme/held
