version: 2
updates:
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
    cooldown:
      default-days: 7
    groups:
      actions:
        patterns: ['*']

  - package-ecosystem: npm
    directory: /
    schedule:
      interval: monthly
    cooldown:
      default-days: 7
    groups:
      compatible:
        update-types: [minor, patch]
    ignore:
      # It stands for an Enterprise Server's schema, so it has to stay old.
      - dependency-name: graphql-schema-older
      # The CLI runs on Node 20.
      - dependency-name: '@types/node'
        update-types: ['version-update:semver-major']
