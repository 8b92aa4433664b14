import { TOOLS } from './tools/index.ts';

/** A plugin of one skill, with a manifest for each tool that has a topic. The others read one of those. */
export function starter(owner: string, name: string): Record<string, string> {
  const manifest = {
    name,
    version: '0.1.0',
    description: 'Sums up the uncommitted changes in a repository.',
    author: { name: owner },
  };
  return {
    ...Object.fromEntries(
      TOOLS.filter(({ topic }) => topic).map((tool) => [
        tool.manifest,
        `${JSON.stringify(manifest, null, 2)}\n`,
      ]),
    ),
    'skills/sum-up/SKILL.md': `---
name: sum-up
description: Sums up the uncommitted changes. Use when asked what has changed.
---

Run \`git status\` and \`git diff\`. Describe each change in one line, the most important first.
`,
    'README.md': `# ${name}

${manifest.description} Ask your agent "What have I changed?".

To release, raise \`version\` in every manifest and push. Tag the commit (\`git tag v0.1.0\`) to freeze that version.
`,
    'CHANGELOG.md': '# Changelog\n\n## 0.1.0\n\nFirst version.\n',
  };
}
