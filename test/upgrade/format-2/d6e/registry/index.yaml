apps:
  - namespace: acme
    name: held
    description: The held app.
    tier: verified
    category: other
    icon: package
    latestVersion: v1.0.0
  - namespace: acme
    name: loose
    description: The loose app.
    tier: unverified
    category: other
    icon: moon
    latestVersion: v1.0.0
  - namespace: acme
    name: withdrawn
    description: The withdrawn app.
    tier: unverified
    category: other
    icon: package
    latestVersion: v1.0.0
  - namespace: brand
    name: sold
    description: The sold app.
    tier: unverified
    category: other
    icon: package
    latestVersion: v1.0.0
