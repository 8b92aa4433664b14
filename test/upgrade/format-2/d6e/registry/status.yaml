repositories:
  - repo: acme/broken
    url: https://github.example.com/acme/broken
    state: rejected
    findings:
      - rule: schema
        severity: error
        file: template.yaml
        line: 1
        column: 1
        message: The file has no "description". Add it, for example "Files expense reports.".
  - repo: acme/held
    url: https://github.example.com/acme/held
    state: listed
    findings:
      - rule: awaiting-review
        severity: warning
        file: template.yaml
        line: 3
        column: 10
        message: acme/held is held at the reviewed version v1.0.0, so v2.0.0 is not listed. Open a pull request on the registry that changes "version" in the verified list.
  - repo: acme/left
    url: https://github.example.com/acme/left
    state: removed
    findings:
      - rule: topic-removed
        severity: warning
        message: The repository no longer has the topic d6e-app or d6e-plugin. Add it to be listed again.
  - repo: acme/loose
    url: https://github.example.com/acme/loose
    state: listed
    findings:
      - rule: untagged
        severity: warning
        file: template.yaml
        line: 3
        column: 10
        message: "There is no tag v1.0.0, so this version changes with the default branch. Freeze it: git tag v1.0.0 && git push origin v1.0.0"
  - repo: buyer/sold
    url: https://github.example.com/buyer/sold
    state: listed
    findings:
      - rule: transferred
        severity: warning
        file: template.yaml
        line: 1
        column: 7
        message: brand/sold has a new owner since it was verified, so it has no badge. Open a pull request on the registry that updates the entry in the verified list.
  - repo: lapsed/tool
    url: https://github.example.com/lapsed/tool
    state: removed
    findings:
      - rule: repo-gone
        severity: warning
        message: The repository was deleted or made private. Make it public to be listed again.
  - repo: spam/tool
    url: https://github.example.com/spam/tool
    state: rejected
    findings:
      - rule: blocked
        severity: error
        message: "The operator has blocked this owner: Spam. To appeal, open an issue on the registry."
