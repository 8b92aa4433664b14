name: sold
namespace: brand
description: The sold app.
tier: unverified
repo: https://github.example.com/buyer/sold
category: other
icon: package
screenshots: []
versions:
  - version: v1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/buyer/sold/raw/80fd443dc03943e62354ef78493297cce072bfba/template.yaml
    commit: 80fd443dc03943e62354ef78493297cce072bfba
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
  # brand/sold
