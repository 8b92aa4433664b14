apps:
  - namespace: acme
    name: notes
    version: 1.0.0
