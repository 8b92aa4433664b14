repositories:
  - repo: acme/left
    url: https://github.example.com/acme/left
    state: removed
    findings:
      - rule: topic-removed
        severity: warning
        message: The repository no longer has the topic claude-code-plugin or codex-plugin or cursor-plugin or gemini-cli-extension. Add it to be listed again.
  - repo: acme/notes
    url: https://github.example.com/acme/notes
    state: listed
    findings:
      - rule: awaiting-review
        severity: warning
        file: .claude-plugin/plugin.json
        line: 1
        column: 27
        message: acme/notes is held at the reviewed version 1.0.0, so 1.1.0 is not listed. Open a pull request on the registry that changes "version" in the verified list.
  - repo: late/notes
    url: https://github.example.com/late/notes
    state: listed
    findings:
      - rule: bare-name-held
        severity: warning
        message: "late/notes is in the index but not in the marketplace files: clients know plugins by name alone, and \"notes\" belongs to acme/notes. Rename the plugin."
