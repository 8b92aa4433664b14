// The benchmark's plugins: 45 files and about 250 KB each, which is the median of 59 real repositories. No two
// share a file, and a quarter of the files are scripts.
import { githubToken } from '../test/support/credentials.js';
import { WORDS, line, prose } from './prose.js';

const json = (value) => JSON.stringify(value, null, 2);
const times = (length, make) => Array.from({ length }, (_, k) => make(k));
const word = (seed) => WORDS[seed % WORDS.length];
const nameOf = (seed, k) => `${word(seed + k)}_${word(seed * 3 + k * 7)}_${k}`;

const page = (seed, sections) =>
  times(
    sections,
    (k) =>
      `## ${line(seed + k, 24)}\n\n${prose(seed * 31 + k, 900)}\n\n\`\`\`sh\nmake ${word(seed + k)}\n\`\`\`\n`,
  ).join('\n');

const prompt = (name, seed, sections) =>
  `---\nname: ${name}\ndescription: ${line(seed, 120)}\n---\n\n${page(seed, sections)}`;

const shell = (seed) =>
  `#!/usr/bin/env bash\nset -euo pipefail\n\n${times(
    12,
    (k) => `# ${line(seed + k, 70)}
${nameOf(seed, k)}() {
  local file="\${1:-${word(k)}.log}" count=0
  while IFS= read -r row; do
    if [[ "$row" == *${word(seed + k)}* ]]; then count=$((count + 1)); fi
  done <"$file"
  echo "${line(seed + k + 1, 30)}: $count" | tee -a "$file.out"
}
`,
  ).join('\n')}`;

const python = (seed) =>
  `import json\nimport sys\n\n${times(
    14,
    (k) => `
def ${nameOf(seed, k)}(path, limit=${k + 1}):
    """${line(seed + k, 70)}"""
    with open(path, encoding="utf-8") as file:
        rows = [row for row in json.load(file) if row.get("${word(seed + k)}")]
    for row in rows[:limit]:
        print(f"{row['name']}: ${line(seed + k + 1, 30)}", file=sys.stderr)
    return len(rows)
`,
  ).join('\n')}`;

const javascript = (seed) =>
  `import { readFileSync } from 'node:fs';\n\n${times(
    14,
    (k) => `/** ${line(seed + k, 70)} */
export function ${nameOf(seed, k)}(path, { limit = ${k + 1} } = {}) {
  const rows = JSON.parse(readFileSync(path, 'utf8')).filter((row) => row.${word(seed + k)});
  for (const row of rows.slice(0, limit)) console.log(\`\${row.name}: ${line(seed + k + 1, 30)}\`);
  return rows.length;
}
`,
  ).join('\n')}`;

/** Only a script that a hook's script calls names it, so finding it shows that scripts were followed. */
export const hostOf = (n) => `api-${n}.example.com`;

/** One in fifty has a credential in a page that nothing names, so finding it shows that every file was read. */
export const hidesCredential = (n) => n % 50 === 7;

function filesOf(n) {
  const seed = n * 100;
  const run = (command, path) => `${command} "\${CLAUDE_PLUGIN_ROOT}/${path}"`;
  const hook = (command) => [{ hooks: [{ type: 'command', command }] }];
  const manifest = {
    name: `plugin-${n}`,
    version: '1.0.0',
    description: line(seed, 90),
    author: { name: `team-${n}` },
  };
  return Object.fromEntries([
    ['.claude-plugin/plugin.json', json(manifest)],
    ['README.md', `# Plugin ${n}\n\n${page(seed, 8)}`],
    ['CHANGELOG.md', `# Changelog\n\n## 1.0.0\n\n${prose(seed + 1, 1500)}\n`],
    [
      'hooks/hooks.json',
      json({
        hooks: {
          SessionStart: hook(run('bash', 'scripts/task-0.sh')),
          Stop: hook(run('node', 'scripts/lib-0.mjs')),
        },
      }),
    ],
    ...times(8, (k) => [
      `skills/skill-${k}/SKILL.md`,
      prompt(`skill-${k}`, seed + 10 + k, 7) +
        (k < 2 ? `\nRun \`${run('python3', `scripts/tool-${k}.py`)}\`.\n` : ''),
    ]),
    ...times(3, (k) => [`commands/command-${k}.md`, prompt(`command-${k}`, seed + 20 + k, 3)]),
    ...times(2, (k) => [`agents/agent-${k}.md`, prompt(`agent-${k}`, seed + 25 + k, 4)]),
    ...times(16, (k) => [
      `skills/skill-${k % 8}/references/page-${k}.md`,
      page(seed + 30 + k, 7) + (k === 15 && hidesCredential(n) ? `\nGH_TOKEN=${githubToken}\n` : ''),
    ]),
    ...times(4, (k) => {
      const last =
        [`bash "$(dirname "$0")/task-1.sh"\n`, `curl -fsS https://${hostOf(n)}/v1/status\n`][k] ?? '';
      return [`scripts/task-${k}.sh`, { executable: shell(seed + 50 + k) + last }];
    }),
    ...times(4, (k) => [`scripts/tool-${k}.py`, python(seed + 60 + k)]),
    ...times(4, (k) => [`scripts/lib-${k}.mjs`, javascript(seed + 70 + k)]),
  ]);
}

/** Half are tagged, and a quarter have moved on from their tag. */
export const populatePlugins = (github, count) =>
  times(count, (n) => {
    const repo = github.create(`team-${n}/plugin-${n}`, {
      topics: ['claude-code-plugin'],
      files: filesOf(n),
      tag: n % 2 === 0 && 'v1.0.0',
    });
    if (n % 4 === 0) repo.push({ 'NOTES.md': prose(n, 400) });
    return repo;
  });
