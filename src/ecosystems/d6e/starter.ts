import { MANIFEST } from './limits.ts';

/** Quotes a name that YAML 1.1 or 1.2 could read as a number, a date, a boolean or null. */
const asText = (name: string) =>
  /^(\d|(y|n|yes|no|on|off|true|false|null)$)/.test(name) ? `"${name}"` : name;

export const starter = (namespace: string, name: string): Record<string, string> => ({
  [MANIFEST]: `name: ${asText(name)}
# The GitHub login of the repository's owner, in lowercase.
namespace: ${asText(namespace)}
version: v0.1.0
description: Counts the words in a text.

template_prompt: |
  When the user asks how long a text is, call the count-words STF and report its result.

stfs:
  - name: count-words
    runtime: js
    description: Counts the words in a text.
    source: stfs/count-words.js
    input_schema:
      type: object
      required: [text]
      properties:
        text:
          type: string
`,
  'stfs/count-words.js': `// The engine runs this file as the body of an async function, with the input in $input.
const words = String($input.text ?? '').match(/\\S+/g) ?? [];

return { words: words.length };
`,
  'README.md': `# ${name}

Counts the words in a text. After installing, ask the agent: "How long is this text?"
`,
  'CHANGELOG.md': `# Changelog

## v0.1.0

- First release.
`,
});
