apps:
  - namespace: acme
    name: held
    version: v1.0.0
  - namespace: brand
    name: sold
namespaces:
  - namespace: brand
    owners:
      - brand-inc
blocked:
  - owner: spam
    reason: Spam.
