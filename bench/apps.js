// The benchmark's d6e apps. Everything follows from an app's number, so every run sees the same ones.
import { WORDS, line, prose } from './prose.js';

const namespaceOf = (n) => `team-${Math.floor(n / 4)}`;
const isInvalid = (n) => n % 50 === 49;
const isTagged = (n) => n % 2 === 0;
const movesOnAfterTagging = (n) => n % 4 === 0;

const variable = (value, target) => `input_mappings:
          - source:
              type: Variable
              value: ${value}
            target: ${target}`;

// Written out, since a YAML library would take minutes over 100,000 of them.
const manifest = (n, version) => `name: app-${n}
namespace: ${namespaceOf(n)}
version: ${version}
description:
  en-US: ${line(n, 60)}
  ja-JP: 記録を集計して報告します（${n}）。
template_prompt: |-
  ${prose(n + 1, 700).replaceAll('\n', '\n  ')}
stfs:
  - name: total
    runtime: js
    description: ${line(n + 2, 40)}
    source: stfs/total.js
    input_schema:
      type: object
      required:
        - records
      properties:
        records:
          type: array
          items:
            type: object
        period:
          type: string
files:
  - name: targets
    description: ${line(n + 3, 40)}
    path: files/targets.json
effects:
  - name: notify
    description: ${line(n + 4, 40)}
    url: https://hooks.example.com/${n}
    method: POST
    header_mappings:
      Content-Type: application/json
    body_mappings:
      text: $.message
workflows:
  - name: report
    description: ${line(n + 5, 40)}
    stf_steps:
      - stf_name: ${isInvalid(n) ? 'totals' : 'total'}
        ${variable('$input.rows', 'records')}
    effect_steps:
      - effect_name: notify
        ${variable('$steps[0].text', 'message')}
`;

const script = (n, version) => `// App ${n}, ${version}
const totals = {};
for (const record of $input.records) {
  const period = record.date.slice(0, $input.period === 'year' ? 4 : 7);
  totals[period] = (totals[period] ?? 0) + record.amount;
}
const lines = Object.entries(totals).map(([period, total]) => period + ': ' + total.toFixed(2));
return { totals, text: lines.join('\\n') };
`;

/** Releases `v1.MINOR.0` of app `n`, in its author's habit. */
export function release(repo, n, minor) {
  const version = `v1.${minor}.0`;
  const readme = `# App ${n}\n\n${prose(n + 6, 1500)}\n\n## Usage\n\n${prose(n + 7, 1500)}\n`;
  const notes = Array.from({ length: minor + 1 }, (_, m) => `## v1.${m}.0\n\n- ${prose(n + m, 120)}\n`);
  repo.push({
    'template.yaml': manifest(n, version),
    'README.md': readme,
    'CHANGELOG.md': ['# Changelog\n', ...notes.reverse()].join('\n'),
    'stfs/total.js': script(n, version),
    'files/targets.json': `{${WORDS.map((word, i) => `"${word}":${n * i}`)}}`,
  });
  if (isTagged(n)) repo.tag(version, { annotated: n % 3 === 0 });
  if (movesOnAfterTagging(n)) repo.push({ 'README.md': `${readme}\nMore to come.\n` });
}

/** Gives the repositories, and how many of them hold a valid app. */
export function populate(github, count) {
  const repos = Array.from({ length: count }, (_, n) => {
    const repo = github.create(`${namespaceOf(n)}/d6e-app-${n}`, {
      topics: ['d6e-app', WORDS[n % WORDS.length]],
    });
    release(repo, n, 0);
    return repo;
  });
  return { repos, valid: repos.filter((_, n) => !isInvalid(n)).length };
}

/** One app in each hundred releases again, with every habit among them. Gives how many did. */
export function changeOnePercent(repos) {
  const chosen = Array.from({ length: Math.floor(repos.length / 100) }, (_, k) => k * 100 + (k % 4));
  for (const n of chosen) release(repos[n], n, 1);
  return chosen.length;
}
