# yaml-language-server: $schema=schema/verified-apps.schema.json
# Apps with the verified badge. docs/formats.md describes the keys, and docs/reviewing.md the review.
apps: []
