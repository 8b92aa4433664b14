name: loose
namespace: acme
description: The loose app.
tier: unverified
repo: https://github.example.com/acme/loose
category: other
icon: moon
screenshots: []
versions:
  - version: v1.0.0
    releaseDate: "2026-01-01"
    manifestUrl: https://github.example.com/acme/loose/raw/f9246ce82efa426735010159b3e1d4e77c1d40ed/template.yaml
    commit: f9246ce82efa426735010159b3e1d4e77c1d40ed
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
  # acme/loose
note: Mine.
