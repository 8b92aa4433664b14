apps:
  - namespace: acme
    name: notes
    description: The notes plugin.
    tier: verified
    category: productivity
    icon: package
    latestVersion: 1.0.0
    tools:
      - claude-code
      - codex
      - cursor
  - namespace: acme
    name: lint
    description: The lint plugin.
    tier: unverified
    category: development
    icon: package
    latestVersion: 1.0.0
    tools:
      - claude-code
      - codex
      - cursor
  - namespace: late
    name: notes
    description: The notes plugin.
    tier: unverified
    category: productivity
    icon: package
    latestVersion: 1.0.0
    tools:
      - claude-code
      - codex
      - cursor
